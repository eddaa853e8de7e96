// The name and small print that hang below a material, in the room that its neighbours leave.
import { fitted, nameWidth, SMALL_PRINT, stacked, textWidth } from "./captions";
import { isMaterial, isSolid, LEGEND } from "./drawing";
import type { Part } from "./drawing";
import { shownOf } from "./frames";
import type { Boxes } from "./frames";
import { bottom, centre, right } from "./geometry";
import type { Box } from "./geometry";
import { Sheet } from "./sheet";
import { BOOSTS } from "./zoom";

export interface Legend {
  box: Box;
  lines: string[];
}

const GAP = 4;

function legendOf(part: Part, own: Box, sheet: Sheet<Box & { part: Part }>): Legend {
  const [middle, top] = [centre(own).x, bottom(own) + GAP];
  const whole = { x: middle - LEGEND.width, y: own.y, width: 2 * LEGEND.width, height: own.height + LEGEND.name + LEGEND.lines * SMALL_PRINT.height };
  const neighbours = sheet.at(whole).filter((other) => other.part !== part);

  function widthFor(count: number): number {
    const foot = top + LEGEND.name + count * SMALL_PRINT.height;
    const halves = neighbours.map((other) => {
      const [isLevel, apart] = [other.y < foot && bottom(other) > top, Math.abs(centre(other).x - middle)];
      const toEdge = isLevel ? Math.max(other.x - middle, middle - right(other)) - GAP : Infinity;
      const sharesRoom = isMaterial(other.part) && bottom(other) < foot && apart > own.width / 2;
      return Math.min(toEdge, sharesRoom ? (apart - GAP) / 2 : Infinity);
    });
    return Math.max(0, Math.min(LEGEND.width, 2 * Math.min(...halves)));
  }

  const told = (lines: string[]) => lines.join("").replace(/[ …]/g, "").length;
  let [room, lines] = [widthFor(0), [] as string[]];
  for (let count = 1; count <= LEGEND.lines && part.lines.length > 0; count++) {
    const width = widthFor(count);
    if (width < Math.min(room, nameWidth(part.name))) break;
    const more = fitted(part.lines, width, count, stacked);
    if (told(more) > told(lines)) [room, lines] = [width, more];
  }
  const width = Math.min(room, Math.max(BOOSTS.far * nameWidth(part.name), ...lines.map((line) => textWidth(line))));
  return { box: { x: middle - width / 2, y: top, width, height: LEGEND.name + lines.length * SMALL_PRINT.height }, lines };
}

const known = new WeakMap<Boxes, Map<Part, Legend>>();

export function legendsOf(boxes: Boxes): Map<Part, Legend> {
  if (!known.has(boxes)) {
    const solid = shownOf(boxes).filter(([part]) => isSolid(part));
    const sheet = new Sheet(solid.map(([part, box]) => ({ ...box, part })));
    known.set(boxes, new Map(solid.filter(([part]) => isMaterial(part)).map(([part, box]) => [part, legendOf(part, box, sheet)])));
  }
  return known.get(boxes)!;
}
