// The part of the drawing that is in sight.
import { getViewportForBounds } from "@xyflow/react";
import type { ReactFlowInstance } from "@xyflow/react";
import { samePath } from "../../core";
import type { Path } from "../../core";
import { partAt } from "./drawing";
import { footprint, shownOf, standIn } from "./frames";
import { around, centre, encloses, freeSpot, grown, overlap, snapped } from "./geometry";
import type { Box, Point, Size } from "./geometry";
import { canvas, useCanvas } from "./state";

export const ZOOMS = { least: 0.05, most: 2.5 };
const READABLE = 0.8;
const CONTROLS_HEIGHT = 52;

let mounted: { flow: ReactFlowInstance<any>; element: HTMLElement; size: Size } | undefined;
let isFitted = false;

export function attach(flow: ReactFlowInstance<any>, element: HTMLElement): void {
  mounted = { flow, element, size: element.getBoundingClientRect() };
  const observer = new ResizeObserver(followResize);
  for (const each of [element, overlays()]) observer.observe(each);
  fit();
}

const overlays = (): HTMLElement => mounted!.element.querySelector(".canvas-overlays")!;

const controlBar = (): HTMLElement => mounted!.element.querySelector(".canvas-controls")!;

export const focusCanvas = (): void => mounted?.element.focus({ preventScroll: true });

export const isOverCanvas = (point: Point): boolean => document.elementFromPoint(point.x, point.y)?.closest(".react-flow__pane") != null;

export const toCanvas = (onPage: Point): Point => mounted!.flow.screenToFlowPosition(onPage);

export const onGrid = (point: Point): Point => (canvas().snap ? snapped(point) : point);

export function inSight(): Box {
  const { x, y, zoom } = mounted!.flow.getViewport();
  return { x: -x / zoom, y: -y / zoom, width: mounted!.size.width / zoom, height: mounted!.size.height / zoom };
}

export const footprints = (): Box[] => shownOf(canvas().boxes).map(([part, box]) => footprint(part, box));

/** Room is left for the controls only if they would cover something. */
function frame(area: Box, mostZoom: number): void {
  const { width, height } = mounted!.size;
  const viewport = (below: number) => getViewportForBounds(area, width, height, ZOOMS.least, mostZoom, { x: "24px", top: `${18 + overlays().offsetHeight}px`, bottom: `${below}px` });
  const { x, y, zoom } = viewport(14);
  const controls = { x: -x / zoom, y: (height - CONTROLS_HEIGHT - y) / zoom, width: (controlBar().offsetWidth + 14) / zoom, height: CONTROLS_HEIGHT / zoom };
  void mounted!.flow.setViewport(footprints().some((box) => overlap(box, controls)) ? viewport(CONTROLS_HEIGHT) : { x, y, zoom });
}

export function fit(): void {
  if (!mounted) return;
  const all = footprints();
  isFitted = all.length > 0;
  if (isFitted) frame(around(all), 1.15);
  else void mounted.flow.setViewport({ x: 0, y: 0, zoom: 1 });
}

export const isAllInSight = (): boolean => mounted !== undefined && encloses(inSight(), around(footprints()));

export function leaveFit(): void {
  isFitted = false;
}

export function zoomBy(factor: number): void {
  leaveFit();
  void mounted?.flow.zoomTo(mounted.flow.getZoom() * factor);
}

export function centreOn({ x, y }: Point): void {
  leaveFit();
  void mounted?.flow.setCenter(x, y, { zoom: mounted.flow.getZoom() });
}

/** A drawing that was all in sight stays so when the dock opens. */
function followResize(): void {
  const [all, before, size] = [footprints(), inSight(), mounted!.element.getBoundingClientRect()];
  if (size.height < 120) return;
  mounted!.size = size;
  if (isFitted || (all.length > 0 && encloses(before, around(all)) && !encloses(inSight(), around(all)))) fit();
}

// An answer brings its own small print, and a note beside the controls.
useCanvas.subscribe(({ answer }, before) => answer && !before.answer && isFitted && requestAnimationFrame(fit));

/** `closely` also zooms in, if the names are too small to read. */
export function bringIntoView(paths: Path[], closely = false): void {
  const { drawing, boxes } = canvas();
  const parts = paths.flatMap((path) => partAt(drawing, path) ?? drawing.links.find((link) => samePath(link.paths[0], path.slice(0, 2)))?.source ?? []);
  const found = parts.map(standIn).flatMap((part) => (boxes.has(part) ? footprint(part, boxes.get(part)!) : []));
  if (!mounted || found.length === 0) return;
  const [area, zoom] = [around(found), mounted.flow.getZoom()];
  const isTiny = closely && zoom < 0.45;
  if (encloses(inSight(), area) && !isTiny) return;
  leaveFit();
  frame(grown(area, 20), isTiny ? READABLE : zoom);
}

export const spotInView = (size: Size): Point => freeSpot(centre(inSight()), size, footprints());
