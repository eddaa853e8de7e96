// Writes on each line as near its middle as there is room, in fewer words if need be, or not at all.
import { textWidth } from "./captions";
import { boxAt, distance, grown, shifted, towards } from "./geometry";
import type { Box, Point, Size } from "./geometry";
import type { Route } from "./routes";
import { piecesOf } from "./routing";
import { Sheet } from "./sheet";

/** x and y are its middle. */
export type Label = Point & Size & { text: string };

const LINE_HEIGHT = 1.15;
/** As in canvas.css. */
const ASIDE_SIZE = 0.82;
const SHARES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9];

export const isAside = (row: string): boolean => row.startsWith("ratio");
export const widthOf = (share = 0): number => Math.max(1.5, 7 * share);

function along(points: Point[]): Point[] {
  const lengths = points.slice(1).map((point, at) => distance(points[at], point));
  const whole = lengths.reduce((sum, length) => sum + length, 0);
  return SHARES.map((share) => {
    let [at, left] = [0, share * whole];
    while (at < lengths.length - 1 && left > lengths[at]) left -= lengths[at++];
    return towards(points[at], points[at + 1], left / (lengths[at] || 1));
  });
}

/** The largest flows choose first. A label keeps off other lines if it can, and off the boxes always. */
export function labelsOf(routes: Route[], occupied: Box[], size: number): Map<Route, Label> {
  const flows = routes.filter(({ link }) => link.kind !== "use" && link.caption?.is_used !== false);
  const taken = new Sheet(occupied);
  const lines = new Sheet(flows.flatMap((route) => piecesOf(route.points).map((piece) => ({ ...piece, route }))));
  const labels = new Map<Route, Label>();

  function place(route: Route, spots: Point[], text: string, mayCover: boolean): boolean {
    const rows = text.split("\n");
    const extent = { width: Math.max(...rows.map((row) => textWidth(row, isAside(row) ? ASIDE_SIZE * size : size))) + 2, height: rows.length * LINE_HEIGHT * size + 2 };
    const [lift, aside] = [extent.height, extent.width].map((length) => (length + widthOf(route.link.caption!.share)) / 2 + 1);
    const [above, on, below] = [-lift, 0, lift].map((y) => ({ x: 0, y }));
    const [start, end] = [route.points[0], route.points.at(-1)!];
    // On a short level line, a label would hide the line itself.
    const isHidden = Math.abs(start.y - end.y) < extent.height && Math.abs(start.x - end.x) < 2 * extent.width;
    for (const offset of [...(isHidden ? [above, below, on] : [on, above, below]), { x: aside, y: 0 }, { x: -aside, y: 0 }]) {
      for (const spot of spots) {
        const box = boxAt(shifted(spot, offset), extent);
        if (taken.at(box).length > 0 || (!mayCover && lines.at(grown(box, 1)).some((piece) => piece.route !== route))) continue;
        taken.add(box);
        labels.set(route, { ...shifted(spot, offset), ...extent, text });
        return true;
      }
    }
    return false;
  }

  for (const route of flows.filter(({ link }) => link.caption?.wordings.length).sort((first, second) => second.link.caption!.share - first.link.caption!.share)) {
    const spots = along(route.points);
    [false, true].some((mayCover) => route.link.caption!.wordings.some((text) => place(route, spots, text, mayCover)));
  }
  return labels;
}
