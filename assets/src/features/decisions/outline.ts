// The hierarchy of decisions, as the rows of a tree.
import { keyOf } from "../../core";
import type { Path } from "../../core";
import { isFrame } from "../canvas/drawing";
import type { Drawing, Part } from "../canvas/drawing";

export interface Branch {
  id: string;
  name: string;
  symbol: string;
  colour?: string;
  children: Branch[];
}

export interface Line extends Omit<Branch, "children"> {
  depth: number;
  /** Its place, from 1, among the `peers` under the same parent. */
  rank: number;
  peers: number;
  /** Undefined for a leaf. */
  isOpen?: boolean;
}

/** With more processes than this, their own choices start closed. */
const MANY = 12;

function choicesOf(process: Part, owner: Path): Branch[] {
  const own = process.rows.filter(({ path }) => keyOf(path.slice(0, -2)) === keyOf(owner));
  return own.map(({ path, options }) => ({
    id: keyOf(path),
    name: String(path.at(-1)),
    symbol: "choice",
    children: options.map((name) => {
      const option = [...path, "options", name];
      return { id: keyOf(option), name, symbol: "option", children: choicesOf(process, option) };
    }),
  }));
}

function branchOf(part: Part): Branch {
  const { id, name, kind, colour } = part;
  const children = isFrame(part) ? part.children.map(branchOf) : choicesOf(part, part.path);
  return { id, name, colour, symbol: (kind === "process" && part.symbol) || kind, children };
}

/** `toggled` holds the ids that the user has opened or closed. */
export function linesOf({ parts }: Drawing, toggled: Map<string, boolean>): Line[] {
  const all = [...parts.values()];
  const tops = ["choice", "block", "process", "equipment", "tank"].flatMap((kind) => all.filter((part) => part.kind === kind && !part.parent));
  const isCrowded = all.filter((part) => part.kind === "process").length > MANY;

  function flatten(branches: Branch[], depth: number): Line[] {
    return branches.flatMap(({ children, ...branch }, at) => {
      const isOpen = children.length ? (toggled.get(branch.id) ?? !(isCrowded && branch.colour)) : undefined;
      return [{ ...branch, depth, isOpen, rank: at + 1, peers: branches.length }, ...(isOpen ? flatten(children, depth + 1) : [])];
    });
  }

  return flatten(tops.map(branchOf), 0);
}
