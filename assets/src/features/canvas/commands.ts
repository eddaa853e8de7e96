// What can be done to a selection, from a menu or the keyboard.
import { keyOf, remove, run, samePath, select, toast } from "../../core";
import type { Path } from "../../core";
import { isFrame, ownerOf } from "./drawing";
import { around, centre, GRID } from "./geometry";
import type { Point } from "./geometry";
import { welcome } from "./gestures";
import { canBeFramed, outermost } from "./placing";
import { canvas, partsAt } from "./state";
import { bringIntoView } from "./view";

interface Clip {
  clip: { copied: Path[] };
  middle: Point;
  height: number;
}

const STEP = 4 * GRID;
let timesPasted = 0;

const NAMED = ["materials", "processes", "equipment", "choices", "instances"];

export const isNamed = (path: Path): boolean => NAMED.includes(String(path[0])) && samePath(path, ownerOf(path));
export const isChoice = (path: Path): boolean => isNamed(path) && path.at(-2) === "choices";
export const takesChoices = (path: Path): boolean => isNamed(path) && (path.at(-2) === "options" || path.at(-2) === "processes");
export const takesLinks = (path: Path): boolean => isNamed(path) && path[0] !== "choices" && !isChoice(path);

export const addChoice = async (owner: Path, within?: string) => welcome(await run<Path>("add_choice", { owner }), within);
export const addOption = async (choice: Path, within?: string) => welcome(await run<Path>("add_option", { choice }), within);

export const alternativesIn = (paths: Path[]): Path[] => outermost(partsAt(paths)).filter(canBeFramed).map((part) => part.path);

export async function makeAlternatives(paths: Path[]): Promise<void> {
  const { boxes } = canvas();
  const heightOf = (path: Path) => boxes.get(partsAt([path])[0])?.y ?? 0;
  const fromTheTop = alternativesIn(paths).sort((first, second) => heightOf(first) - heightOf(second));
  welcome(await run<Path>("canvas.alternatives", { paths: fromTheTop }));
}

export const foldable = (paths: Path[]) => partsAt(paths).filter((part) => isFrame(part) || part.rows.length > 0);

export function toggleFold(paths: Path[]): void {
  const parts = foldable(paths);
  void run("canvas.fold", { paths: parts.map((part) => part.path), folded: parts.some((part) => !part.folded) });
}

function extent(paths: Path[]): Omit<Clip, "clip"> {
  const boxes = partsAt(paths).flatMap((part) => canvas().boxes.get(part) ?? []);
  const area = boxes.length ? around(boxes) : { x: 0, y: 0, width: 0, height: 0 };
  return { middle: centre(area), height: Math.ceil(area.height / GRID) * GRID + STEP };
}

/** The clip is kept by the browser, so that it can be pasted into a design in another tab. */
export async function copy(paths: Path[]): Promise<boolean> {
  const clip = await run<Clip["clip"]>("canvas.copy", { paths: paths.filter(isNamed) });
  if (!clip) return false;
  timesPasted = 0;
  try {
    localStorage.setItem("clip", JSON.stringify({ clip, ...extent(paths) }));
    return true;
  } catch {
    toast("That is too much to copy at once.", "bad");
    return false;
  }
}

export async function cut(paths: Path[]): Promise<void> {
  if (await copy(paths)) await remove(paths);
}

export const hasClip = (): boolean => localStorage.getItem("clip") !== null;

function showCopies(paths: Path[] | undefined): void {
  if (!paths) return;
  select(paths);
  bringIntoView(paths);
}

/** Pastes at a point, or else below the original. A selected frame, process or choice takes what fits it. */
export async function paste(selection: Path[], at?: Point): Promise<void> {
  const { clip, middle, height }: Clip = JSON.parse(localStorage.getItem("clip")!);
  const isOriginal = selection.length !== 1 || clip.copied.some((path) => keyOf(path) === keyOf(selection[0]));
  const into = !isOriginal && (takesChoices(selection[0]) || isChoice(selection[0])) ? selection[0] : [];
  const step = (distance: number) => Math.round(distance / GRID) * GRID;
  const offset = at ? [step(at.x - middle.x), step(at.y - middle.y)] : [0, ++timesPasted * height];
  showCopies(await run<Path[]>("canvas.paste", { clip, into, offset }));
}

export async function duplicate(paths: Path[]): Promise<void> {
  showCopies(await run<Path[]>("canvas.duplicate", { paths: paths.filter(isNamed), offset: [0, extent(paths).height] }));
}
