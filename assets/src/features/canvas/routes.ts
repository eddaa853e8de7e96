// The curves of links, led around the items in their way.
import { isFrame, isMaterial } from "./drawing";
import type { Link, Part } from "./drawing";
import { footprint, shownOf, standIn } from "./frames";
import type { Boxes } from "./frames";
import { bottom, centre, grown, holds, overlap, right } from "./geometry";
import type { Box, Point } from "./geometry";

export interface Route {
  link: Link;
  /** An SVG path. */
  outline: string;
  label: Point;
}

type Curve = [Point, Point, Point, Point];

const CROWD = 120;
const TURN = 50;
const DETOURS = Array.from({ length: 40 }, (_, step) => Math.ceil(step / 2) * (step % 2 ? 16 : -16));

const curve = (from: Point, to: Point, leave: number, arrive = leave): Curve => [from, { x: from.x + leave, y: from.y }, { x: to.x - arrive, y: to.y }, to];

function pointOn([a, b, c, d]: Curve, t: number): Point {
  const s = 1 - t;
  const mix = (axis: "x" | "y") => s * s * s * a[axis] + 3 * s * s * t * b[axis] + 3 * s * t * t * c[axis] + t * t * t * d[axis];
  return { x: mix("x"), y: mix("y") };
}

function hits(curves: Curve[], obstacles: Box[]): number {
  const points = curves.flatMap((each) => Array.from({ length: 15 }, (_, step) => pointOn(each, (step + 1) / 16)));
  return obstacles.filter((box) => points.some((point) => holds(box, point))).length;
}

function byLane(from: Point, to: Point, y: number, isForward: boolean): Curve[] {
  const [run, pull] = isForward ? [TURN, TURN / 2] : [0, -0.8 * TURN];
  const [first, last] = [{ x: from.x + run, y }, { x: to.x - run, y }];
  return [curve(from, first, Math.abs(pull), pull), curve(first, last, (last.x - first.x) / 3), curve(last, to, pull, Math.abs(pull))];
}

/** One curve if that is clear, or else by a free horizontal lane, which is then taken. */
function flow(from: Point, to: Point, obstacles: Box[], lanes: Box[]): Curve[] {
  const direct = [curve(from, to, Math.max((to.x - from.x) / 2, 24))];
  const isForward = to.x > from.x - 10;
  const [left, width] = [Math.min(from.x, to.x), Math.abs(to.x - from.x)];
  const level = obstacles.filter((box) => right(box) > left - TURN && box.x < left + width + TURN);
  const others = level.filter((box) => !holds(box, from) && !holds(box, to));
  let best: { curves: Curve[]; hits: number; lane?: Box } = { curves: direct, hits: isForward ? hits(direct, others) : Infinity };
  if (isForward && width < 2.5 * TURN) return direct;
  for (const y of DETOURS.map((offset) => (from.y + to.y) / 2 + offset)) {
    if (best.hits === 0) break;
    const lane = { x: left + (isForward ? TURN : 0), y: y - 7, width: width - (isForward ? 2 * TURN : 0), height: 14 };
    if ([...level, ...lanes].some((box) => overlap(box, lane))) continue;
    const curves = byLane(from, to, y, isForward);
    const count = hits(curves, others);
    if (count < best.hits) best = { curves, hits: count, lane };
  }
  if (best.lane) lanes.push(best.lane);
  return best.curves;
}

function use(process: Box, equipment: Box): Curve[] {
  const isBelow = equipment.y > process.y;
  const from = { x: centre(process).x, y: isBelow ? bottom(process) : process.y };
  const to = { x: centre(equipment).x, y: isBelow ? equipment.y : bottom(equipment) };
  const y = (from.y + to.y) / 2;
  return [[from, { x: from.x, y }, { x: to.x, y }, to]];
}

/** Several streams on one side of a box are spread along it, in the order of their other ends. */
function portHeights(ends: { link: Link; own: Part; other: Part }[], boxes: Boxes): Map<Link, number> {
  const sides = new Map<Part, typeof ends>();
  for (const end of ends) sides.set(end.own, [...(sides.get(end.own) ?? []), end]);
  const heights = new Map<Link, number>();
  for (const [own, side] of sides) {
    const box = boxes.get(own)!;
    const spacing = isMaterial(own) ? 0 : Math.min(18, (box.height - 16) / side.length);
    side.sort((first, second) => centre(boxes.get(first.other)!).y - centre(boxes.get(second.other)!).y);
    side.forEach(({ link }, at) => heights.set(link, centre(box).y + spacing * (at - (side.length - 1) / 2)));
  }
  return heights;
}

export function routesOf(links: Link[], boxes: Boxes): Route[] {
  const drawn = links
    .map((link) => ({ link, source: standIn(link.source), target: standIn(link.target) }))
    .filter(({ source, target }) => source !== target && boxes.has(source) && boxes.has(target));
  const flows = drawn.filter(({ link }) => link.kind !== "use");
  const leaving = portHeights(flows.map(({ link, source, target }) => ({ link, own: source, other: target })), boxes);
  const arriving = portHeights(flows.map(({ link, source, target }) => ({ link, own: target, other: source })), boxes);
  // On a crowded sheet there is no way round, and looking for one would be slow.
  const solid = boxes.size > CROWD ? [] : shownOf(boxes).filter(([part]) => !isFrame(part) || part.folded);
  const obstacles = solid.map(([part, box]) => grown(footprint(part, box), 5));
  const lanes: Box[] = [];
  return drawn.map(({ link, source, target }) => {
    const [start, end] = [boxes.get(source)!, boxes.get(target)!];
    const curves =
      link.kind === "use" ? use(start, end) : flow({ x: right(start), y: leaving.get(link)! }, { x: end.x - 2, y: arriving.get(link)! }, obstacles, lanes);
    const spell = ({ x, y }: Point) => `${x.toFixed(1)} ${y.toFixed(1)}`;
    const outline = `M${spell(curves[0][0])}${curves.map(([, ...rest]) => `C${rest.map(spell).join(" ")}`).join("")}`;
    return { link, outline, label: pointOn(curves[curves.length >> 1], 0.5) };
  });
}
