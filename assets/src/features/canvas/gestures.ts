// Dragging on the canvas: moving parts, drawing links, and dropping from the palette.
import type { PointerEvent as ReactPointerEvent } from "react";
import { keyOf, run, select, toast, useApp } from "../../core";
import type { Path } from "../../core";
import { ancestors, family, isFrame } from "./drawing";
import type { Part } from "./drawing";
import { boxesOf, carried, optionAt } from "./frames";
import { between, centre, pair, shifted } from "./geometry";
import type { Point } from "./geometry";
import { joinPort } from "./joining";
import { canBeFramed, move, outermost, reframe } from "./placing";
import { canvas, partsAt, useCanvas } from "./state";
import { isOverCanvas, onGrid, toCanvas } from "./view";

const SLACK = 5;

export const pointOf = (event: { clientX: number; clientY: number }): Point => ({ x: event.clientX, y: event.clientY });

export function pathOf(element: Element | null): Path | undefined {
  const id = (element?.closest("[data-path]") ?? element?.closest(".react-flow__node")?.querySelector("[data-path]"))?.getAttribute("data-path");
  return id ? JSON.parse(id) : undefined;
}

/** The item, or the option of a process, at a point of the page. */
export function itemAt(point: Point): Path | undefined {
  const element = document.elementFromPoint(point.x, point.y);
  const path = element?.closest(".react-flow__node") ? pathOf(element) : undefined;
  return path?.[0] === "processes" && path.length % 4 === 0 ? path.slice(0, -2) : path;
}

/** Follows the pointer from a press. `onEnd` is given nothing if Escape cancels, and is not called for a click. */
export function follow(press: ReactPointerEvent, onMove: (at: Point) => void, onEnd: (at?: Point) => void): void {
  if (press.button !== 0) return;
  const [start, listening] = [pointOf(press), new AbortController()];
  const options = { signal: listening.signal, capture: true };
  let hasMoved = false;
  const end = (at?: Point) => {
    listening.abort();
    if (hasMoved) onEnd(at);
  };
  addEventListener(
    "pointermove",
    (event) => {
      hasMoved ||= Math.hypot(event.clientX - start.x, event.clientY - start.y) > SLACK;
      if (hasMoved) onMove(pointOf(event));
    },
    options,
  );
  addEventListener("pointerup", (event) => end(pointOf(event)), options);
  addEventListener("pointercancel", () => end(), options);
  addEventListener("keydown", (event) => event.key === "Escape" && end(), options);
}

export function startRenaming(path: Path, within = ".canvas"): void {
  useCanvas.setState({ renaming: { path, within } });
}

/** Selects what has just been made, and offers its name for typing over. */
export function welcome(path: Path | undefined, within?: string): void {
  if (!path) return;
  select([path]);
  startRenaming(path, within);
}

export async function connect(source: Path, target: Path, at?: Point): Promise<void> {
  if (source[0] === "instances" || target[0] === "instances") return joinPort(source, target, at);
  const made = await run<Path>("canvas.connect", { source, target });
  if (made?.[0] === "materials") welcome(made);
  else if (made) select([made]);
}

export type Port = "in" | "out" | "use";

/** A link that ends on bare canvas gets a new item at its loose end. */
async function extend(start: Path, port: Port, at: Point): Promise<void> {
  if (port === "use") return toast("Drop the link on a process, or on equipment.");
  if (start[0] === "instances") return toast("Drop the link on the material to join this block to.");
  const label = start[0] === "materials" ? "Process" : "Material";
  welcome(await run<Path>("canvas.extend", { start, label, at: pair(onGrid(toCanvas(at))), upstream: port === "in" }));
}

export function drawLink(press: ReactPointerEvent, start: Path, port: Port): void {
  const from = centre(press.currentTarget.getBoundingClientRect());
  follow(
    press,
    (at) => useCanvas.setState({ wire: port === "in" ? [at, from] : [from, at], target: keyOf(itemAt(at) ?? []) }),
    (at) => {
      useCanvas.setState({ wire: null, target: null });
      const end = at && itemAt(at);
      const isFar = at && Math.hypot(at.x - from.x, at.y - from.y) > 30;
      if (end && (isFar || end[1] !== start[1])) void (port === "in" ? connect(end, start, at) : connect(start, end, at));
      else if (!end && isFar && isOverCanvas(at)) void extend(start, port, at);
    },
  );
}

/** Where a drag of the selection would leave things, with the part under the pointer at `corner`. */
function outcome(id: string, corner: Point) {
  const { drawing, boxes } = canvas();
  const held = drawing.parts.get(id)!;
  const selected = partsAt(useApp.getState().selection);
  const parts = outermost(selected.includes(held) ? selected : [held]);
  const box = boxes.get(held)!;
  const anchor = family(held).find((part) => part.place)?.place ?? centre(box);
  const by = between(anchor, onGrid(shifted(anchor, between(box, corner))));
  const framed = canBeFramed(held) && parts.includes(held) ? parts.filter((part) => canBeFramed(part) && part.parent === held.parent) : [];
  const probe = isFrame(held) ? shifted(box, { x: 30, y: 12 }) : centre(box);
  const option = framed.length ? optionAt(shifted(probe, by), boxes, parts) : undefined;
  return { parts, framed, option, places: carried(parts, by, boxes), changesFrame: framed.length > 0 && option !== held.parent };
}

export function previewDrag(id: string, corner: Point): void {
  const { drawing, boxes } = canvas();
  const { framed, option, places } = outcome(id, corner);
  const dragged = boxesOf(drawing, places);
  // Frames hold still, so that a process can be pulled out of one.
  const still = framed.flatMap(ancestors).flatMap(family).filter((part) => !framed.flatMap(family).includes(part) && isFrame(part));
  for (const frame of still.filter((each) => boxes.has(each))) dragged.set(frame, boxes.get(frame)!);
  useCanvas.setState({ dragged, target: option?.id ?? null });
}

export function finishDrag(id: string, corner: Point): void {
  const { parts, framed, option, places, changesFrame } = outcome(id, corner);
  useCanvas.setState({ dragged: null, target: null });
  void (changesFrame ? reframe(framed, places, option) : move(parts, places));
}

export function nudge(parts: Part[], by: Point): void {
  if (parts.length > 0) void move(parts, carried(parts, by, canvas().boxes));
}
