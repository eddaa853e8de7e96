import { create } from "zustand";
import { call, keyOf, on, useApp } from "../../core";
import type { Path } from "../../core";
import { useResults } from "../results/store";
import type { Caption, Captions } from "./captions";
import { drawingOf } from "./drawing";
import type { Drawing, Part } from "./drawing";
import { boxesOf } from "./frames";
import type { Boxes, Places } from "./frames";
import type { Point } from "./geometry";
import { validScope } from "./scope";

interface CanvasState {
  drawing: Drawing;
  /** What the answer on show says, for as long as it fits the design. */
  answer: { captions: Captions; note: string } | null;
  /** Where the design has things, or will have once the moves under way are answered. */
  boxes: Boxes;
  /** What is drawn instead, during a drag. */
  dragged: Boxes | null;
  /** The id of what a drop would land on. */
  target: string | null;
  /** A link that is being drawn, in the page's pixels. */
  wire: [Point, Point] | null;
  renaming: { path: Path; within: string } | null;
  isArranging: boolean;
  snap: boolean;
  minimap: boolean;
  hand: boolean;
  areBundlesOpen: boolean;
}

const isKeptOn = (name: string): boolean => localStorage.getItem(name) !== "false";

export const useCanvas = create<CanvasState>(() => ({
  drawing: drawingOf({}, {}, new Map()),
  answer: null,
  boxes: new Map(),
  dragged: null,
  target: null,
  wire: null,
  renaming: null,
  isArranging: false,
  snap: isKeptOn("snap"),
  minimap: isKeptOn("minimap"),
  hand: false,
  areBundlesOpen: false,
}));

export const canvas = useCanvas.getState;

export function toggle(setting: "snap" | "minimap"): void {
  localStorage.setItem(setting, String(!canvas()[setting]));
  useCanvas.setState({ [setting]: !canvas()[setting] });
}

const expected = new Set<Places>();
const settings: Captions = new Map();

/** Python is told first, so that it takes every later edit in the same sense. */
export function showScope(scope: string): void {
  void call("blocks.open", { instance: scope }).catch(() => {});
  redraw(canvas().answer, scope);
}

function redraw(answer = canvas().answer, scope = canvas().drawing.scope): void {
  const { design, colours } = useApp.getState();
  if (scope !== validScope(design, scope)) return showScope(validScope(design, scope));
  const drawing = drawingOf(design, colours, settings, answer?.captions, scope);
  for (const [{ id }, place] of [...expected].flatMap((places) => [...places])) {
    if (drawing.parts.has(id)) drawing.parts.get(id)!.place = place;
  }
  useCanvas.setState({ drawing, answer, boxes: boxesOf(drawing) });
}

/** Shows a move at once, and takes it back if Python refuses it. */
export async function expecting(places: Places, answer: Promise<unknown>): Promise<void> {
  expected.add(places);
  redraw();
  await answer;
  expected.delete(places);
  redraw();
}

useApp.subscribe((now, before) => now.opened !== before.opened && useCanvas.setState({ drawing: { ...canvas().drawing, scope: "" }, areBundlesOpen: false }));

// These follow every change of the design, with the items that it touched.
on<[string, Caption][]>("canvas.captions", (changed) => {
  for (const [name, caption] of changed) settings.set(name, caption);
  redraw();
});

const currentAnswer = ({ answer } = useResults.getState()): number | null => (answer && !answer.isStale ? answer.id : null);

useResults.subscribe(async (now, before) => {
  const id = currentAnswer(now);
  if (id === currentAnswer(before)) return;
  const said = id === null ? null : await call<{ captions: [string, Caption][]; note: string } | null>("canvas.answer").catch(() => null);
  if (id === currentAnswer()) redraw(said && { ...said, captions: new Map(said.captions) });
});

const selectedIds = new WeakMap<Path[], Set<string>>();

export function idsOf(selection: Path[]): Set<string> {
  if (!selectedIds.has(selection)) selectedIds.set(selection, new Set(selection.map(keyOf)));
  return selectedIds.get(selection)!;
}

export const useIsSelected = (id: string): boolean => useApp((state) => idsOf(state.selection).has(id));

export const partsAt = (paths: Path[]): Part[] => paths.flatMap((path) => canvas().drawing.parts.get(keyOf(path)) ?? []);
