// What stands where, by cell, so that a large drawing is searched as quickly as a small one.
import { bottom, overlap, right } from "./geometry";
import type { Box } from "./geometry";

const CELL = 128;
/** Far-flung items share the outermost cells, or a long line would have millions. */
const EDGE = 200;

const cellOf = (at: number): number => Math.max(-EDGE, Math.min(EDGE, Math.floor(at / CELL)));

export class Sheet<Thing extends Box = Box> {
  private cells = new Map<number, Thing[]>();

  constructor(things: Thing[] = []) {
    things.forEach((thing) => this.add(thing));
  }

  private visit(box: Box, action: (key: number) => void): void {
    for (let x = cellOf(box.x); x <= cellOf(right(box)); x++) {
      for (let y = cellOf(box.y); y <= cellOf(bottom(box)); y++) action(x * 4 * EDGE + y);
    }
  }

  add(thing: Thing): void {
    this.visit(thing, (key) => this.cells.get(key)?.push(thing) ?? this.cells.set(key, [thing]));
  }

  /** A thing that lies in several cells may be listed more than once. */
  at(box: Box): Thing[] {
    const found: Thing[] = [];
    this.visit(box, (key) => this.cells.get(key)?.forEach((thing) => overlap(thing, box) && found.push(thing)));
    return found;
  }
}
