// Sends positions to Python: the user's moves, and places for whatever has none.
import { on, run, select, toast, useApp } from "../../core";
import { arranged } from "./arranging";
import { ancestors, family, isFrame } from "./drawing";
import type { Drawing, Part } from "./drawing";
import { carried, roomAround, separated, shownOf, stackedSize } from "./frames";
import type { Places } from "./frames";
import { around, bottom, boxAt, centre, freeSpot, pair, right, shifted, snapped } from "./geometry";
import type { Box, Point } from "./geometry";
import { scopeOf } from "./scope";
import { canvas, expecting, showScope, useCanvas } from "./state";
import { fit, footprints, isAllInSight } from "./view";

const A_FEW = 6;

const written = (places: Places) => [...places].map(([part, place]) => [part.path, pair(place)]);
const pathsOf = (parts: Part[]) => parts.map((part) => part.path);

export function move(parts: Part[], places: Places, verb = "Move"): Promise<void> {
  return expecting(places, run("canvas.move", { paths: pathsOf(parts), places: written(places), verb }));
}

export const outermost = (parts: Part[]): Part[] => parts.filter((part) => !ancestors(part).some((frame) => parts.includes(frame)));

export const canBeFramed = (part: Part): boolean => ["process", "block", "choice"].includes(part.kind);

/** Moves parts into an option's frame, or out of all. A frame that they leave empty stays where it was. */
export function reframe(parts: Part[], places: Places, option?: Part): Promise<void> {
  const emptied = parts.flatMap(({ parent }) => (parent?.children.every((child) => parts.includes(child)) ? parent : []));
  const kept: Places = new Map(emptied.map((frame) => [frame, centre(canvas().boxes.get(frame)!)]));
  const all = [...written(places), ...written(kept), ...(option ? [[option.path, null]] : [])];
  return expecting(places, run("canvas.reframe", { paths: pathsOf(parts), places: all, into: option?.path ?? [] }));
}

/** As a drag into a frame, or out of all, would. */
export function sendTo(parts: Part[], option?: Part): Promise<void> {
  const { boxes } = canvas();
  const area = around(parts.map((part) => boxes.get(part)!));
  const frame = boxes.get(option ?? ancestors(parts[0]).at(-1) ?? parts[0])!;
  const isRoomy = option?.children.length === 0;
  const spot = snapped(isRoomy ? centre(frame) : { x: centre(frame).x, y: bottom(frame) + area.height / 2 + (option ? 0 : 30) });
  return reframe(parts, carried(parts, { x: spot.x - centre(area).x, y: spot.y - centre(area).y }, boxes), option);
}

const EDGES: Record<string, (box: Box) => Partial<Point>> = {
  Left: (box) => ({ x: box.x }),
  "Centres in a column": (box) => ({ x: centre(box).x }),
  Right: (box) => ({ x: right(box) }),
  Top: (box) => ({ y: box.y }),
  "Centres in a row": (box) => ({ y: centre(box).y }),
  Bottom: (box) => ({ y: bottom(box) }),
};

function shiftEach(parts: Part[], offsetOf: (box: Box, at: number) => Partial<Point>, verb: string): Promise<void> {
  const { boxes } = canvas();
  return move(parts, new Map(parts.flatMap((part, at) => [...carried([part], { x: 0, y: 0, ...offsetOf(boxes.get(part)!, at) }, boxes)])), verb);
}

export function alignments(parts: Part[]): { label: string; group: string; run: () => unknown }[] {
  const boxOf = (part: Part) => canvas().boxes.get(part)!;
  const aligning = Object.entries(EDGES).map(([label, edge]) => ({
    label,
    group: "align",
    run() {
      const line = edge(around(parts.map(boxOf)));
      const axis = "x" in line ? "x" : "y";
      return shiftEach(parts, (box) => ({ [axis]: line[axis]! - edge(box)[axis]! }), "Align");
    },
  }));
  const spacing = (["x", "y"] as const).map((axis) => ({
    label: axis === "x" ? "Space evenly across" : "Space evenly down",
    group: "space",
    run() {
      const middle = (part: Part) => centre(boxOf(part))[axis];
      const ordered = parts.toSorted((first, second) => middle(first) - middle(second));
      const step = (middle(ordered.at(-1)!) - middle(ordered[0])) / (parts.length - 1);
      return shiftEach(ordered, (box, at) => ({ [axis]: middle(ordered[0]) + at * step - centre(box)[axis] }), "Space");
    },
  }));
  return [...aligning, ...spacing];
}

async function whileArranging(work: () => Promise<unknown>): Promise<void> {
  useCanvas.setState({ isArranging: true });
  try {
    await work();
  } catch (error) {
    toast("The drawing could not be laid out automatically.", "bad");
    throw error;
  } finally {
    useCanvas.setState({ isArranging: false });
  }
}

export async function arrangeAll(): Promise<void> {
  await whileArranging(async () => {
    const { drawing } = canvas();
    const places = await arranged(drawing);
    const stale = [...drawing.parts.values()].filter((part) => isFrame(part) && part.place && !places.has(part));
    if (drawing !== canvas().drawing) return;
    await run("canvas.move", { paths: pathsOf([...places.keys()]), places: [...stale.map((part) => [part.path, null]), ...written(places)], verb: "Lay out" });
    fit();
  });
  await placeTheRest();
}

function unplaced(): Part[] {
  const { drawing, boxes } = canvas();
  return [...drawing.parts.values()].filter((part) => !boxes.has(part) && (!isFrame(part) || (!part.parent && family(part).every(isFrame))));
}

/** Each goes beside something that it is linked to, or else beneath the drawing. */
function besideNeighbours(parts: Part[]): Places {
  const { drawing, boxes } = canvas();
  const [places, taken]: [Places, Box[]] = [new Map(), footprints()];
  const area = around(taken);
  for (const part of parts) {
    const wishes = drawing.links.flatMap(({ source, target, kind }) => {
      const other = source === part ? target : target === part ? source : undefined;
      const place = other && (places.get(other) ?? (boxes.has(other) ? centre(boxes.get(other)!) : undefined));
      return place && kind !== "use" ? shifted(place, { x: source === part ? -170 : 170, y: 0 }) : [];
    });
    const size = isFrame(part) ? stackedSize(part) : part;
    const wanted = wishes.length ? centre(around(wishes.map((wish) => boxAt(wish, size)))) : { x: centre(area).x, y: bottom(area) + size.height / 2 + 40 };
    places.set(part, freeSpot(wanted, size, taken));
    taken.push(boxAt(places.get(part)!, size));
  }
  return places;
}

/** Many newcomers are laid out together, beneath what is already there. */
async function beneathTheRest(parts: Part[]): Promise<Places> {
  const taken = footprints();
  const all = await arranged(canvas().drawing);
  const fresh = [...all].filter(([part]) => parts.includes(part) || taken.length === 0);
  if (taken.length === 0) return new Map(fresh);
  const [old, block] = [around(taken), around(fresh.map(([part, place]) => boxAt(place, part)))];
  return new Map(fresh.map(([part, place]) => [part, snapped(shifted(place, { x: old.x - block.x, y: bottom(old) + 100 - block.y }))]));
}

async function placeTheRest(): Promise<void> {
  const parts = unplaced();
  if (parts.length === 0 || canvas().isArranging) return;
  const stamp = () => `${useApp.getState().revision} ${canvas().drawing.scope}`;
  const started = stamp();
  await whileArranging(async () => {
    const isFew = canvas().boxes.size > 0 && parts.length <= A_FEW;
    const places = isFew ? besideNeighbours(parts) : await beneathTheRest(parts);
    if (started !== stamp()) return;
    const placed = expecting(places, run("canvas.place", { places: written(places) }));
    // Before the first paint, or a large drawing would be drawn in full detail first.
    if (!isFew) fit();
    await placed;
  });
  if (started !== stamp()) await placeTheRest();
}

/** Shows the inside of a placed block, or for "" the whole design. */
export function openBlock(scope: string, selection = [] as Part["path"][]): void {
  if (scope === canvas().drawing.scope) return;
  showScope(scope);
  select(selection);
  fit();
  void placeTheRest();
}

export function leaveBlock(): void {
  const { design, scope } = canvas().drawing;
  if (scope) openBlock(scopeOf(design, scope), [["instances", scope]]);
}

function partFrames(): void {
  const places = separated(canvas().drawing);
  if (places.size > 0) void expecting(places, run("canvas.place", { places: written(places) }));
}

function makeRoom(before: Drawing): void {
  const { boxes } = canvas();
  const places: Places = new Map(
    shownOf(boxes).flatMap(([part]) => {
      const old = before.parts.get(part.id);
      return old && part.rows.length > 0 && (part.width > old.width || part.height > old.height) ? [...roomAround(part, old, boxes)] : [];
    }),
  );
  if (places.size === 0) return;
  const wasInSight = isAllInSight();
  void expecting(places, run("canvas.place", { places: written(places) }));
  if (wasInSight && !isAllInSight()) fit();
}

export function keepEverythingPlaced(): void {
  let before = canvas().drawing;
  let changes: { kind: string; patches: [unknown[]][] }[] = [];
  on("design", (change) => changes.push(change));
  // The boxes have their sizes only once their captions have come.
  on("canvas.captions", () => {
    const edits = changes.filter(({ kind }) => kind === "edit");
    if (changes.some(({ kind }) => kind === "open")) fit();
    if (edits.some(({ patches }) => patches.some(([path]) => path[0] === "choices" || path[1] === "folded" || path[2] === "option"))) partFrames();
    else if (edits.length > 0) makeRoom(before);
    [before, changes] = [canvas().drawing, []];
    void placeTheRest();
  });
}
