// Where everything stands. Items have places of their own, and a frame wraps what it holds.
import { fitted, nameWidth, SMALL_PRINT, stacked, textWidth } from "./captions";
import { ancestors, family, isFrame, isMaterial, LEGEND } from "./drawing";
import type { Drawing, Part } from "./drawing";
import { around, between, bottom, boxAt, centre, GRID, grown, holds, overlap, right, shifted } from "./geometry";
import type { Box, Point, Size } from "./geometry";

export type Boxes = Map<Part, Box>;
export type Places = Map<Part, Point>;

export const TITLE = 26;
const GAP = 8;
const FOLDED_HEIGHT = 56;

export const padding = (frame: Part): number => (frame.kind === "choice" ? GAP : 12);

/** With its name, which hangs below a material. */
export function footprint(part: Part, box: Box): Box {
  if (!isMaterial(part)) return box;
  const lines = fitted(part.lines, LEGEND.width, LEGEND.lines, stacked);
  const width = Math.min(LEGEND.width, Math.max(box.width, nameWidth(part.name), ...lines.map((line) => textWidth(line))));
  return { x: centre(box).x - width / 2, y: box.y, width, height: box.height + LEGEND.name + SMALL_PRINT.height * lines.length };
}

function wrapped(frame: Part, inside: Box[]): Box {
  const box = grown(around(inside), padding(frame), TITLE);
  return { ...box, width: Math.max(box.width, Math.min(frame.width, frame.name.length * 7 + 70)) };
}

const asShown = (frame: Part, box: Box): Box => (frame.folded ? boxAt(centre(box), { width: frame.width, height: FOLDED_HEIGHT }) : box);

/** Lays out a frame with nothing placed in it, from its top left corner. */
function stack(frame: Part, corner: Point, boxes: Boxes): Box {
  const inside: Box[] = [];
  for (const child of frame.folded ? [] : frame.children.filter(isFrame)) {
    inside.push(stack(child, { x: corner.x + padding(frame), y: inside.length ? bottom(inside.at(-1)!) + GAP : corner.y + TITLE }, boxes));
  }
  const box = inside.length ? wrapped(frame, inside) : { ...corner, width: frame.width, height: frame.folded ? FOLDED_HEIGHT : frame.height };
  boxes.set(frame, box);
  return box;
}

export const stackedSize = (frame: Part): Size => stack(frame, { x: 0, y: 0 }, new Map());

function measure(part: Part, moved: Places, boxes: Boxes): Box | undefined {
  const place = moved.get(part) ?? part.place;
  const measured = part.children.map((child) => measure(child, moved, boxes));
  const inside = measured.filter((box) => box !== undefined);
  if (inside.length === 0) {
    if (place && isFrame(part)) stack(part, boxAt(place, stackedSize(part)), boxes);
    else if (place) boxes.set(part, boxAt(place, part));
    return boxes.get(part);
  }
  // Empty options keep their order around those that hold something, and an empty choice goes downstream.
  const first = measured.findIndex(Boolean);
  for (const child of [...part.children.slice(0, first).reverse(), ...part.children.slice(first)]) {
    if (boxes.has(child) || !isFrame(child)) continue;
    const area = around(inside);
    const y = part.children.indexOf(child) < first ? area.y - GAP - stackedSize(child).height : bottom(area) + GAP;
    inside.push(stack(child, part.kind === "choice" ? { x: area.x, y } : { x: right(area) + 90, y: area.y }, boxes));
  }
  boxes.set(part, asShown(part, wrapped(part, inside)));
  return boxes.get(part);
}

/** What has no place yet has no box. `moved` overrides the design's places. */
export function boxesOf({ parts }: Drawing, moved: Places = new Map()): Boxes {
  const boxes: Boxes = new Map();
  for (const part of parts.values()) if (!part.parent) measure(part, moved, boxes);
  return boxes;
}

/** The folded frame that stands for a part, or the part itself. */
export const standIn = (part: Part): Part => ancestors(part).findLast((frame) => frame.folded) ?? part;

export const shownOf = (boxes: Boxes): [Part, Box][] => [...boxes].filter(([part]) => standIn(part) === part);

/** The places that move parts by an offset. A frame takes along what it holds, and the materials that stand in it. */
export function carried(parts: Part[], by: Point, boxes: Boxes, moved: Places = new Map()): Places {
  const places: Places = new Map();
  const placeOf = (part: Part) => moved.get(part) ?? part.place;
  for (const part of parts.filter((each) => boxes.has(each))) {
    const box = boxes.get(part)!;
    const isOpen = isFrame(part) && !part.folded;
    const guests = isOpen ? [...boxes].filter(([other, at]) => isMaterial(other) && holds(box, centre(at))).map(([other]) => other) : [];
    if (!family(part).some(placeOf)) places.set(part, shifted(centre(box), by));
    for (const each of [...family(part), ...guests].filter(placeOf)) places.set(each, shifted(placeOf(each)!, by));
  }
  return places;
}

/** The innermost open option frame at a point. */
export function optionAt(point: Point, boxes: Boxes, except: Part[] = []): Part | undefined {
  const excluded = new Set(except.flatMap(family));
  return shownOf(boxes)
    .filter(([part, box]) => part.kind === "option" && !part.folded && !excluded.has(part) && holds(box, point))
    .map(([part]) => part)
    .sort((first, second) => second.path.length - first.path.length)[0];
}

function firstClash(boxes: Boxes): [Part, Part] | undefined {
  const blocks = shownOf(boxes).filter(([part]) => !isMaterial(part));
  const frames = blocks.filter(([part]) => isFrame(part)).sort(([first], [second]) => second.path.length - first.path.length);
  for (const [frame, box] of frames) {
    const found = blocks.find(([other, at]) => other !== frame && other.parent === frame.parent && overlap(box, at));
    if (found) return [frame, found[0]];
  }
}

/** The places that part each frame from the neighbours that it overlaps, by the shorter way. */
export function separated(drawing: Drawing): Places {
  const moved: Places = new Map();
  for (let round = 0; round < 40; round++) {
    const boxes = boxesOf(drawing, moved);
    const clash = firstClash(boxes);
    if (!clash) break;
    const [first, second] = clash.map((part) => boxes.get(part)!);
    const apart = between(centre(first), centre(second));
    const across = apart.x < 0 ? right(second) - first.x : right(first) - second.x;
    const down = apart.y < 0 ? bottom(second) - first.y : bottom(first) - second.y;
    const step = (distance: number) => Math.ceil((distance + GAP) / GRID) * GRID;
    const [mover, by] = across < down ? [clash[apart.x < 0 ? 0 : 1], { x: step(across), y: 0 }] : [clash[apart.y < 0 ? 0 : 1], { x: 0, y: step(down) }];
    carried([mover], by, boxes, moved).forEach((place, part) => moved.set(part, place));
  }
  return moved;
}

const CLEARANCE = { x: 56, y: 16 };

/** The places that keep the neighbours clear of a process that has grown. All beyond them move too, so the drawing keeps its shape. */
export function roomAround(part: Part, before: Size, boxes: Boxes): Places {
  const box = boxes.get(part)!;
  const others = shownOf(boxes).filter(([other]) => other !== part && !ancestors(part).includes(other));
  const places: Places = new Map();
  for (const [axis, length] of [["x", "width"], ["y", "height"]] as const) {
    for (const sign of [-1, 1]) {
      const distance = (other: Box) => sign * (centre(other)[axis] - centre(box)[axis]);
      const beyond = others.filter(([, at]) => distance(at) > before[length] / 2);
      const reach = boxAt(centre(box), { ...box, [length]: box[length] + 2 * CLEARANCE[axis] });
      const isInLine = (at: Box) => Math.abs(centre(at).x - centre(box).x) <= before.width / 2 === (axis === "y");
      const near = beyond.map(([other, at]) => footprint(other, at)).filter((at) => isInLine(at) && overlap(at, reach));
      const needed = Math.max(0, ...near.map((at) => (reach[length] + at[length]) / 2 - distance(at)));
      const step = sign * GRID * Math.ceil(Math.min(needed, (box[length] - before[length]) / 2) / GRID);
      if (sign * step <= 0) continue;
      const movers = new Set(beyond.flatMap(([other]) => (other.folded ? family(other) : other)).filter((other) => other.place));
      for (const other of movers) places.set(other, shifted(places.get(other) ?? other.place!, { x: 0, y: 0, [axis]: step }));
    }
  }
  return places;
}
