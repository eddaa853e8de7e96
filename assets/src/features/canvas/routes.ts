// Where the links run: from which point of each box, and past what.
import type { Stub } from "./bundles";
import { textWidth } from "./captions";
import { isMaterial, isSolid } from "./drawing";
import type { Link, Part } from "./drawing";
import { shownOf, standIn, TITLE } from "./frames";
import type { Boxes } from "./frames";
import { bottom, centre, grown, right } from "./geometry";
import type { Box } from "./geometry";
import { legendsOf } from "./legends";
import { COSTS, coursesOf } from "./routing";
import type { Course, Ends, Obstacle } from "./routing";
import { Sheet } from "./sheet";

export type Route = Course & { link: Link };

/** Lines keep this far from a box, and start and end there. */
const MARGIN = 3;
const PORTS = 16;

function titleOf(frame: Part, box: Box): Box {
  const width = frame.kind === "option" && frame.lines.length > 0 ? box.width : textWidth(frame.name, 15.5) + (frame.kind === "choice" ? 66 : 48);
  return { x: box.x, y: box.y + 2, width: Math.min(box.width, width), height: TITLE - 6 };
}

export function obstaclesOf(boxes: Boxes): Obstacle[] {
  const parts = shownOf(boxes).map(([part, box]) => (isSolid(part) ? { ...grown(box, MARGIN - 0.1), cost: COSTS.solid } : { ...titleOf(part, box), cost: COSTS.lettering }));
  return [...parts, ...[...legendsOf(boxes).values()].map(({ box }) => ({ ...box, cost: COSTS.lettering }))];
}

function endsOfUse(process: Box, equipment: Box): Omit<Ends, "owner"> {
  const isAbove = bottom(equipment) < process.y;
  const from = { x: centre(process).x, y: isAbove ? process.y - MARGIN : bottom(process) + MARGIN };
  const to = { x: centre(equipment).x, y: isAbove ? bottom(equipment) + MARGIN : equipment.y - MARGIN };
  return { from, to, heading: { x: 0, y: isAbove ? -1 : 1 } };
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

let latest = { asked: "", courses: [] as Course[] };

export function routesOf(links: Link[], boxes: Boxes, obstacles: Obstacle[], stubs: Stub[] = []): Route[] {
  const drawn = links
    .map((link) => ({ link, source: standIn(link.source), target: standIn(link.target) }))
    .filter(({ source, target }) => source !== target && boxes.has(source) && boxes.has(target));
  const flows = drawn.filter(({ link }) => link.kind !== "use");
  const leaving = portHeights(flows.map(({ link, source, target }) => ({ link, own: source, other: target })), boxes);
  const arriving = portHeights(flows.map(({ link, source, target }) => ({ link, own: target, other: source })), boxes);
  const streams = flows.map(({ link, source, target }): Ends => {
    const [from, to] = [{ x: right(boxes.get(source)!) + MARGIN, y: leaving.get(link)! }, { x: boxes.get(target)!.x - MARGIN, y: arriving.get(link)! }];
    return { from, to, heading: { x: 1, y: 0 }, owner: link.id };
  });
  // The lines to one type of equipment may run together. They keep off the processes' ports, which they would seem to join.
  const uses = drawn.filter(({ link }) => link.kind === "use");
  const dotted = uses.map(({ source, target }): Ends => ({ ...endsOfUse(boxes.get(source)!, boxes.get(target)!), owner: target.id }));
  const ports = [...new Set(uses.map(({ source }) => source))].map((process): Obstacle => {
    const box = boxes.get(process)!;
    return { ...box, x: box.x - PORTS, width: box.width + 2 * PORTS, cost: COSTS.shared, owner: process.id };
  });
  // Most edits move nothing.
  const asked = JSON.stringify([obstacles, streams, dotted, ports, stubs.map(({ from, to }) => [from, to])]);
  if (asked !== latest.asked) {
    const sheet = new Sheet(obstacles);
    const courses = coursesOf([...streams, ...stubs], sheet);
    ports.forEach((each) => sheet.add(each));
    latest = { asked, courses: [...courses, ...coursesOf(dotted, sheet)] };
  }
  return [...flows, ...stubs, ...uses].map(({ link }, at) => ({ ...latest.courses[at], link }));
}
