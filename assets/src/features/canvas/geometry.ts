export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** x and y are its top left corner. */
export type Box = Point & Size;

export const GRID = 10;

export const right = (box: Box): number => box.x + box.width;
export const bottom = (box: Box): number => box.y + box.height;
export const centre = (box: Box): Point => ({ x: box.x + box.width / 2, y: box.y + box.height / 2 });
export const boxAt = ({ x, y }: Point, { width, height }: Size): Box => ({ x: x - width / 2, y: y - height / 2, width, height });
export const shifted = (point: Point, by: Point): Point => ({ x: point.x + by.x, y: point.y + by.y });
export const between = (from: Point, to: Point): Point => ({ x: to.x - from.x, y: to.y - from.y });
export const distance = (from: Point, to: Point): number => Math.hypot(to.x - from.x, to.y - from.y);
export const towards = (from: Point, to: Point, share: number): Point => ({ x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) });
export const spanned = (from: Point, to: Point): Box => ({ x: Math.min(from.x, to.x), y: Math.min(from.y, to.y), width: Math.abs(to.x - from.x), height: Math.abs(to.y - from.y) });
export const snapped = ({ x, y }: Point): Point => ({ x: Math.round(x / GRID) * GRID, y: Math.round(y / GRID) * GRID });
export const pair = ({ x, y }: Point): [number, number] => [Math.round(x), Math.round(y)];

export const holds = (box: Box, { x, y }: Point): boolean => x >= box.x && x <= right(box) && y >= box.y && y <= bottom(box);

export const encloses = (outer: Box, inner: Box): boolean => holds(outer, inner) && holds(outer, { x: right(inner), y: bottom(inner) });

export const overlap = (first: Box, second: Box): boolean =>
  first.x < right(second) && second.x < right(first) && first.y < bottom(second) && second.y < bottom(first);

export const grown = (box: Box, by: number, above = by): Box => ({
  x: box.x - by,
  y: box.y - above,
  width: box.width + 2 * by,
  height: box.height + by + above,
});

export function around(boxes: Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  return { x, y, width: Math.max(...boxes.map(right)) - x, height: Math.max(...boxes.map(bottom)) - y };
}

/** The grid point nearest to `wanted` where a box of this size touches nothing. */
export function freeSpot(wanted: Point, size: Size, taken: Box[]): Point {
  for (let ring = 0; ; ring++) {
    for (const [across, down] of [[0, 1], [0, -1], [1, 0], [-1, 0], [1, 1], [-1, 1], [1, -1], [-1, -1]]) {
      const spot = snapped(shifted(wanted, { x: across * ring * 50, y: down * ring * 30 }));
      const room = grown(boxAt(spot, size), 24);
      if (!taken.some((box) => overlap(box, room))) return spot;
    }
  }
}
