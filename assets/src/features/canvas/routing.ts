// The path of one line, around what is in its way. designer/charts/routing.py does the same for pictures.
import { bottom, distance, grown, overlap, right, shifted, spanned, towards } from "./geometry";
import type { Box, Point } from "./geometry";
import type { Sheet } from "./sheet";

/** What each pixel costs within a box, across a text, and along another line or close by a box. In the open it costs 1. */
export const COSTS = { solid: 400, lettering: 12, shared: 3 };

/** With an `owner` it is a lane, which a curve may cross and the owner's own lines may share. */
export type Obstacle = Box & { cost: number; owner?: string };

export interface Course {
  /** An SVG path, and points along it. */
  outline: string;
  points: Point[];
  lanes: Obstacle[];
}

export interface Ends {
  from: Point;
  to: Point;
  /** The direction in which the line leaves and arrives. */
  heading: Point;
  owner: string;
}

const [BEND, CLEARANCE, LANE, REACH, MOST_STEPS] = [30, 12, 10, 120, 20_000];
/** Between which parts of the way a curve may change its level. */
const BENDS = [[0, 1], [0.35, 1], [0, 0.65], [0.6, 1], [0, 0.4], [0.3, 0.7]];
const WAYS = [{ x: 1, y: 0 }, { x: 0, y: 1 }, { x: -1, y: 0 }, { x: 0, y: -1 }];

const spell = (...points: Point[]): string => points.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join(" ");
export const piecesOf = (points: Point[]): Box[] => points.slice(1).map((point, at) => spanned(points[at], point));

function curve({ from, to, heading }: Ends, [begin, finish]: number[]): Course {
  const at = (along: number, across: number): Point =>
    heading.x ? { x: towards(from, to, along).x, y: towards(from, to, across).y } : { x: towards(from, to, across).x, y: towards(from, to, along).y };
  const middle = (begin + finish) / 2;
  const bend = Array.from({ length: 17 }, (_, step) => {
    const [t, s] = [step / 16, 1 - step / 16];
    return at(s * s * s * begin + 3 * s * t * middle + t * t * t * finish, t * t * (3 - 2 * t));
  });
  return { outline: `M${spell(from)}L${spell(bend[0])}C${spell(at(middle, 0), at(middle, 1), bend[16])}L${spell(to)}`, points: [from, ...bend, to], lanes: [] };
}

interface Step {
  column: number;
  row: number;
  way: number;
  spent: number;
  hope: number;
  before?: Step;
}

/** Keeps the most hopeful step last. */
function enqueue(queue: Step[], step: Step): void {
  let [low, high] = [0, queue.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (queue[middle].hope >= step.hope) low = middle + 1;
    else high = middle;
  }
  queue.splice(low, 0, step);
}

/** A* over the lines that pass beside the obstacles. Gives the corners. */
function search({ from, to, heading, owner }: Ends, near: Obstacle[], sheet: Sheet<Obstacle>): Point[] | undefined {
  const [first, last] = [shifted(from, { x: CLEARANCE * heading.x, y: CLEARANCE * heading.y }), shifted(to, { x: -CLEARANCE * heading.x, y: -CLEARANCE * heading.y })];
  const beside = near.map((box) => grown(box, box.owner ? LANE / 2 : CLEARANCE - 3));
  const lines = (axis: "x" | "y", far: typeof right) => [...new Set([first[axis], last[axis], ...beside.flatMap((box) => [box[axis], far(box)].map(Math.round))])].sort((a, b) => a - b);
  const [xs, ys] = [lines("x", right), lines("y", bottom)];
  const pointOf = ({ column, row }: Pick<Step, "column" | "row">): Point => ({ x: xs[column], y: ys[row] });
  const ahead = WAYS.findIndex(({ x, y }) => x === heading.x && y === heading.y);
  const queue: Step[] = [{ column: xs.indexOf(first.x), row: ys.indexOf(first.y), way: ahead, spent: 0, hope: 0 }];
  const seen = new Set<number>();
  while (queue.length > 0 && seen.size < MOST_STEPS) {
    const step = queue.pop()!;
    const [key, here] = [(step.column * ys.length + step.row) * 4 + step.way, pointOf(step)];
    if (seen.has(key)) continue;
    seen.add(key);
    if (here.x === last.x && here.y === last.y && step.way !== (ahead + 2) % 4) {
      const corners = step.way === ahead ? [to] : [last, to];
      for (let at = step; at.before; at = at.before) if (at.before.way !== at.way) corners.unshift(pointOf(at.before));
      return [from, ...corners];
    }
    for (const way of [step.way, (step.way + 1) % 4, (step.way + 3) % 4]) {
      const [column, row] = [step.column + WAYS[way].x, step.row + WAYS[way].y];
      const there = pointOf({ column, row });
      if (there.x === undefined || there.y === undefined) continue;
      const cost = sheet.at(spanned(here, there)).reduce((most, each) => (each.owner === owner ? most : Math.max(most, each.cost)), 1);
      const spent = step.spent + cost * distance(here, there) + (way === step.way ? 0 : BEND);
      enqueue(queue, { column, row, way, spent, hope: spent + 1.2 * (Math.abs(there.x - last.x) + Math.abs(there.y - last.y)), before: step });
    }
  }
}

const laneOf = (piece: Box, owner: string): Obstacle => ({ ...grown(piece, LANE / 2), cost: COSTS.shared, owner });

function byLanes(corners: Point[], owner: string): Course {
  const turns = corners.slice(1, -1).map((corner, at) => {
    const [enter, leave] = [corners[at], corners[at + 2]].map((each) => towards(corner, each, Math.min(0.5, CLEARANCE / distance(corner, each))));
    return `L${spell(enter)}Q${spell(corner, leave)}`;
  });
  const lanes = piecesOf(corners).map((piece) => laneOf(piece, owner));
  return { outline: `M${spell(corners[0])}${turns.join("")}L${spell(corners.at(-1)!)}`, points: corners, lanes };
}

const searched = new Map<string, Course>();

/** A straight one takes a lane, or a line that goes round a box could run along it, as if into that box. */
function clearCurve(ends: Ends, sheet: Sheet<Obstacle>): Course | undefined {
  const { from, to, heading, owner } = ends;
  const [whole, isForward] = [spanned(from, to), (to.x - from.x) * heading.x + (to.y - from.y) * heading.y > 0];
  const inTheWay = sheet.at(whole).filter((each) => !each.owner);
  for (const bend of isForward ? BENDS : []) {
    const course = curve(ends, bend);
    if (inTheWay.length > 0 && piecesOf(course.points).some((piece) => inTheWay.some((box) => overlap(box, piece)))) continue;
    return Math.min(whole.width, whole.height) < LANE ? { ...course, lanes: [laneOf(whole, owner)] } : course;
  }
}

/** A search is not repeated while its surroundings stay the same. */
function detour(ends: Ends, sheet: Sheet<Obstacle>): Course {
  const near = [...new Set(sheet.at(grown(spanned(ends.from, ends.to), REACH)))];
  const key = JSON.stringify([ends, near]);
  if (searched.size > 2000) searched.clear();
  if (!searched.has(key)) {
    const corners = search(ends, near, sheet);
    searched.set(key, corners ? byLanes(corners, ends.owner) : curve(ends, BENDS[0]));
  }
  return searched.get(key)!;
}

/** One curve for each line where that is clear, and then lanes for the rest. The sheet gains their lanes. */
export function coursesOf(lines: Ends[], sheet: Sheet<Obstacle>): Course[] {
  const laid = <Found extends Course | undefined>(course: Found): Found => {
    course?.lanes.forEach((lane) => sheet.add(lane));
    return course;
  };
  return lines.map((ends) => laid(clearCurve(ends, sheet))).map((course, at) => course ?? laid(detour(lines[at], sheet)));
}
