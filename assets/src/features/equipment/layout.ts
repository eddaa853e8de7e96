import type { Path } from "../../core";

/** These mirror designer/app/plant_diagram.py. */
export interface Trade {
  label: string;
  used: boolean;
}

export interface Vessel {
  name: string;
  is_tank: boolean;
  is_optional: boolean;
  detail: string;
  used: boolean;
  supply: Trade | null;
  delivery: Trade | null;
}

export interface Unit {
  name: string;
  path: Path;
  most: number;
  installed: number;
  detail: string;
  tasks: { name: string; colour: string; used: boolean; duration: string }[];
}

export interface Line {
  source: string;
  target: string;
  detail: string;
  used: boolean;
}

export interface Diagram {
  vessels: Vessel[];
  units: Unit[];
  lines: Line[];
  note: string;
}

export const VESSEL = { y: 106, width: 80, height: 56, junctionHeight: 28 };
export const UNIT = { y: 290, pitch: 46, height: 52, mostDrawn: 4 };
export const TASK_HEIGHT = 17;

export const drawnUnits = ({ most }: Unit): number => Math.max(1, Math.min(UNIT.mostDrawn, most));
export const halfHeight = ({ is_tank }: Vessel): number => (is_tank ? VESSEL.height : VESSEL.junctionHeight) / 2;

export interface Route extends Line {
  role: "feed" | "product" | "pipe";
  curve: string;
  middle: [x: number, y: number];
}

/** Materials stand in one row and units in another. Each line has its own nozzle at both ends. */
export function arrange({ vessels, units, lines }: Diagram) {
  const unitPitch = Math.max(140, ...units.map((unit) => drawnUnits(unit) * UNIT.pitch + 40));
  const width = Math.max(640, vessels.length * (VESSEL.width + 10), units.length * unitPitch);
  const centre = (at: number, count: number) => ((at + 0.5) * width) / count;
  const places = new Map<string, { x: number; y: number; span: number; isUnit: boolean }>([
    ...vessels.map((each, at) => [each.name, { x: centre(at, vessels.length), y: VESSEL.y + halfHeight(each), span: VESSEL.width - 28, isUnit: false }] as const),
    ...units.map((each, at) => [each.name, { x: centre(at, units.length), y: UNIT.y, span: drawnUnits(each) * UNIT.pitch + 8, isUnit: true }] as const),
  ]);
  const attached = new Map([...places.keys()].map((name) => [name, [] as Line[]]));
  for (const line of lines) [line.source, line.target].forEach((name) => attached.get(name)!.push(line));
  for (const [name, own] of attached) {
    const farEnd = (line: Line) => places.get(line.source === name ? line.target : line.source)!.x;
    own.sort((first, second) => farEnd(first) - farEnd(second));
  }

  function nozzle(name: string, line: Line) {
    const [{ x, span, ...rest }, own] = [places.get(name)!, attached.get(name)!];
    return { ...rest, x: x + ((own.indexOf(line) + 0.5) / own.length - 0.5) * span };
  }

  const routes = lines.map((line): Route => {
    const [from, to] = [nozzle(line.source, line), nozzle(line.target, line)];
    const role = from.isUnit ? "product" : to.isUnit ? "feed" : "pipe";
    const bend = role === "pipe" ? from.y + 50 + Math.min(60, Math.abs(to.x - from.x) / 8) : (from.y + to.y) / 2;
    const curve = `M${from.x} ${from.y} C${from.x} ${bend} ${to.x} ${bend} ${to.x} ${to.y + Math.sign(bend - to.y) * 9} V${to.y}`;
    return { ...line, role, curve, middle: [(from.x + to.x) / 2, (from.y + to.y + 6 * bend) / 8] };
  });
  const height = UNIT.y + UNIT.height + 76 + TASK_HEIGHT * Math.max(0, ...units.map(({ tasks }) => tasks.filter(({ name }) => name).length));
  return { width, height, places, routes };
}
