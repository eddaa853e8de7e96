// What the canvas draws of a design: its parts, how they nest, and the links between them.
import { keyOf, valueAt } from "../../core";
import type { Design, Path } from "../../core";
import { fitted, linesOf, nameWidth } from "./captions";
import type { Caption, Captions, LinkCaption } from "./captions";
import type { Point, Size } from "./geometry";
import { localName, portAt, portsOf, scopeOf, standInAt } from "./scope";

export type Kind = "material" | "tank" | "process" | "equipment" | "block" | "choice" | "option";

/** One of a process's own choices. */
export interface Row {
  path: Path;
  /** The option that holds it, if it is nested. */
  under?: string;
  options: string[];
}

/** Plain data, so that an unchanged look is easy to recognise. */
export interface Look {
  path: Path;
  name: string;
  kind: Kind;
  /** The small print. A material's is fitted later, to the room that its neighbours leave. */
  lines: string[];
  rows: Row[];
  folded: boolean;
  symbol?: string;
  colour?: string;
  trade?: "buy" | "sell";
  tank?: Caption["tank"];
  /** "guest" lies outside the open block, and "idle" is a block that the answer has no use for. */
  role?: "guest" | "idle";
}

export interface Part extends Look, Size {
  id: string;
  place?: Point;
  details?: string[];
  /** The frame that holds it. */
  parent?: Part;
  children: Part[];
}

/** The streams of a process and its options to one material are drawn as one link. */
export interface Link {
  id: string;
  kind: "stream" | "pipe" | "use";
  source: Part;
  target: Part;
  paths: Path[];
  caption?: LinkCaption;
  /** Only options have it. */
  optional: boolean;
  /** For a line to a bundle's header, the item at its other end. */
  stub?: Part;
}

export interface Drawing {
  parts: Map<string, Part>;
  links: Link[];
  design: Design;
  /** The instance whose inside this is, or "". */
  scope: string;
}

interface Tie {
  kind: Link["kind"];
  from: Path;
  to: Path;
  path: Path;
}

export const ROW_HEIGHT = 22;
/** Below a material: the most width, the height of the name, and the most lines of small print. */
export const LEGEND = { width: 136, name: 22, lines: 4 };
const UNIT_LINES = 2;

const listOf = (written: unknown): string[] => [written ?? []].flat().map(String);
const entriesOf = (written: unknown): [string, any][] => Object.entries(written ?? {}).map(([name, value]) => [name, value ?? {}]);

export const isFrame = ({ kind }: Look): boolean => kind === "choice" || kind === "option";
export const isMaterial = ({ kind }: Look): boolean => kind === "material" || kind === "tank";
/** No line may cross it. A frame is open to them if it holds something. */
export const isSolid = (part: Part): boolean => part.folded || part.children.length === 0;
export const family = (part: Part): Part[] => [part, ...part.children.flatMap(family)];
export const ancestors = (part: Part): Part[] => (part.parent ? [part.parent, ...ancestors(part.parent)] : []);

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(most, Math.ceil(value / 4) * 4));
const longest = (texts: string[]): number => Math.max(0, ...texts.map((text) => text.length));

/** What a process or equipment has beside its text. */
export const insetOf = ({ symbol, kind }: Look): number => (symbol || kind === "equipment" || kind === "block" ? 54 : 20);

/** For a frame, its size while it holds nothing. */
function sizeOf(look: Look): Size {
  const { kind, name, lines } = look;
  if (kind === "material") return { width: 40, height: 40 };
  if (kind === "tank") return { width: 44, height: 52 };
  if (isFrame(look)) {
    const width = clamp(Math.max(name.length * 7 + 70, longest(lines) * 6.4 + 24), 156, 280);
    return { width, height: lines.length ? 32 + 16 * lines.length : 92 };
  }
  const rows = look.folded ? [] : look.rows;
  const rowWidths = rows.map(({ path, under = "", options }) => 26 + `${under}${path.at(-1)}${options.join("")}`.length * 6.1 + options.length * 15 + (under ? 14 : 0));
  let width = clamp(Math.max(nameWidth(name) + insetOf(look), ...rowWidths), 132, 260);
  while (width < 260 && linesOf(lines, width - insetOf(look)).length > UNIT_LINES) width += 4;
  return { width, height: 56 + ROW_HEIGHT * rows.length };
}

/** The names in `a.`b c`.d`, as a rule spells them. */
function unspelled(text: string): string {
  return keyOf([...text.matchAll(/`((?:[^`]|``)*)`|[^.`]+/g)].map(([word, quoted]) => quoted?.replaceAll("``", "`") ?? word.trim()));
}

const decisionOf = (path: Path): string => keyOf(path.filter((_, at) => at % 2 === 1));

/** Every choice below a process or an option, parents first. */
function choicesUnder(body: any, owner: Path): { path: Path; options: [string, any][] }[] {
  return entriesOf(body.choices).flatMap(([name, choice]) => {
    const [path, options] = [[...owner, "choices", name], entriesOf(choice.options)];
    return [{ path, options }, ...options.flatMap(([option, inner]) => choicesUnder(inner, [...path, "options", option]))];
  });
}

/** A box is sized for its settings, so that an answer moves nothing. */
function partsOf(design: Design, scope: string, guests: Set<string>, colours: Record<string, string>, settings: Captions, shown: Captions): Map<string, Part> {
  const parts = new Map<string, Part>();
  const here = (written: unknown) => entriesOf(written).filter(([name]) => guests.has(name) || scopeOf(design, name) === scope);
  const folded = new Set(listOf(design.layout?.folded).map(unspelled));
  const frames = new Map(entriesOf(design.layout?.frames).map(([key, place]) => [unspelled(key), place]));

  function add(path: Path, kind: Kind, details: Partial<Look>, parent?: Part): Part {
    const name = String(path.at(-1));
    const isGuest = path.length === 2 && guests.has(name);
    const label = isGuest ? (portAt(design, scope, name) ?? name) : path.length === 2 ? localName(design, name) : name;
    const site = isGuest ? ["blocks", design.instances[scope].block, "layout", "items", label] : ["layout", "items", name];
    const { x, y, symbol } = (path[0] === "choices" ? frames.get(decisionOf(path)) : valueAt(design, site)) ?? {};
    const [set, caption] = path[0] === "choices" ? [] : [settings.get(name), shown.get(name)];
    const role = isGuest ? "guest" : kind === "block" && caption?.is_used === false ? "idle" : undefined;
    const look: Look = { path, name: label, kind, role, lines: set?.phrases ?? [], tank: caption?.tank, rows: [], folded: folded.has(decisionOf(path)), symbol, ...details };
    const place = x != null && y != null ? { x: Number(x), y: Number(y) } : undefined;
    const part: Part = { ...look, ...sizeOf(look), id: keyOf(path), place, details: caption?.details, parent, children: [] };
    if (caption) part.lines = isMaterial(part) ? caption.phrases : fitted(caption.phrases, part.width - insetOf(part), UNIT_LINES);
    if (isGuest && label !== name) part.lines = [`joined to\n${name}`, ...part.lines];
    parent?.children.push(part);
    parts.set(part.id, part);
    return part;
  }

  for (const [name, material] of here(design.materials)) {
    const trade = "buy" in material ? "buy" : "sell" in material || material.orders ? "sell" : undefined;
    add(["materials", name], "storage" in material ? "tank" : "material", { trade });
  }
  for (const [name, process] of here(design.processes)) {
    const rows = choicesUnder(process, ["processes", name]).map(({ path, options }) => ({
      path,
      under: path.length > 4 ? String(path.at(-3)) : undefined,
      options: options.map(([option]) => option),
    }));
    add(["processes", name], "process", { rows, colour: colours[name] });
  }
  for (const [name] of here(design.equipment)) add(["equipment", name], "equipment", {});
  const blocks = here(design.instances).map(([name, { option }]) => ({ frame: unspelled(String(option ?? "")), part: add(["instances", name], "block", {}) }));
  for (const { path, options } of choicesUnder({ choices: Object.fromEntries(here(design.choices)) }, [])) {
    const choice = add(path, "choice", {}, parts.get(keyOf(path.slice(0, -2))));
    for (const [name, option] of options) {
      const listed = listOf(option.processes).flatMap((process) => parts.get(keyOf(["processes", process])) ?? []);
      listed.push(...blocks.filter(({ frame }) => frame === decisionOf([...path, "options", name])).map(({ part }) => part));
      // A process that several options list stands in the first, and the others name it.
      const lines = [...listed.filter((each) => each.parent).map((each) => `with ${each.name}`), ...listOf(option.equations)];
      const frame = add([...path, "options", name], "option", { lines: lines.length > 3 ? [...lines.slice(0, 2), "…"] : lines }, choice);
      frame.children = listed.filter((each) => !each.parent);
      frame.children.forEach((each) => (each.parent = frame));
    }
  }
  return parts;
}

function tiesOf(design: Design): Tie[] {
  const ties: Tie[] = [];
  const add = (kind: Link["kind"], from: Path, to: Path, path: Path) => ties.push({ kind, from, to, path });
  for (const [name, process] of entriesOf(design.processes)) {
    const own = ["processes", name];
    const options = choicesUnder(process, own).flatMap(({ path, options }) => options.map(([option, body]) => [[...path, "options", option], body]));
    for (const [at, body] of [[own, process], ...options] as [Path, any][]) {
      for (const [material] of entriesOf(body.inputs)) add("stream", ["materials", material], own, [...at, "inputs", material]);
      for (const [material] of entriesOf(body.outputs)) add("stream", own, ["materials", material], [...at, "outputs", material]);
      const units = body.equipment?.constructor === Object ? Object.keys(body.equipment) : listOf(body.equipment);
      for (const unit of units) add("use", own, ["equipment", unit], [...at, "equipment", unit]);
    }
  }
  (design.pipes ?? []).forEach((pipe: any, at: number) => add("pipe", ["materials", String(pipe.from)], ["materials", String(pipe.to)], ["pipes", at]));
  return ties;
}

/** A pipe from one port to another says in its notes whose it is. */
function isInside(design: Design, scope: string, { from, to, path }: Tie): boolean {
  const notes = path[0] === "pipes" ? String(design.pipes[path[1]].notes) : "";
  return [from, to].some((end) => standInAt(design, scope, end[1]) !== undefined) || notes.startsWith(`In ${scope}. `);
}

function linksOf(ties: Tie[], drawing: Drawing, shown: Captions): Link[] {
  const links = new Map<string, Link>();
  for (const { kind, from, to, path } of ties) {
    const [source, target] = [partAt(drawing, from), partAt(drawing, to)];
    if (!source || !target || source === target) continue;
    const id = source.id + target.id;
    const caption = shown.get(String(path[0] === "pipes" ? from[1] : path[1]))?.links.find((each) => each.source === from[1] && each.target === to[1]);
    const [block, other] = source.kind === "block" ? [source, target] : [target, source];
    const port = block.kind === "block" ? portAt(drawing.design, String(block.path[1]), other.path[1]) : undefined;
    const link = links.get(id) ?? { id, kind, source, target, paths: [], caption, optional: path.length > 4 && !port };
    if (!port) link.paths.push(path);
    else if (link.paths.length === 0) link.paths.push([...block.path, "ports", port]);
    else link.caption = together(link.caption, caption);
    links.set(id, link);
  }
  return [...links.values()];
}

/** Several streams of a block meet one port. No single amount is that of the link. */
function together(first?: LinkCaption, second?: LinkCaption): LinkCaption | undefined {
  if (!first || !second || first === second || !second.is_used) return first;
  return first.is_used ? { ...first, wordings: [], details: [], share: Math.min(1, first.share + second.share) } : second;
}

export function drawingOf(design: Design, colours: Record<string, string>, settings: Captions, shown = settings, scope = ""): Drawing {
  const ties = tiesOf(design).filter((tie) => !scope || isInside(design, scope, tie));
  const ends = [...ties.flatMap(({ from, to }) => [String(from[1]), String(to[1])]), ...portsOf(design, scope).map(([, material]) => material)];
  const guests = new Set(scope ? ends.filter((name) => standInAt(design, scope, name) === undefined) : []);
  const drawing: Drawing = { parts: partsOf(design, scope, guests, colours, settings, shown), links: [], design, scope };
  return { ...drawing, links: linksOf(ties, drawing, shown) };
}

/** The item, choice, option or pipe that a setting belongs to. */
export function ownerOf(path: Path): Path {
  let length = 2;
  while (path.length > length + 1 && (path[length] === "choices" || path[length] === "options")) length += 2;
  return path.slice(0, length);
}

/** The part on which something is drawn: a process's choices are on the process, and a block's parts on the block. */
export function partAt({ parts, design, scope }: Drawing, path: Path): Part | undefined {
  const block = path.length > 1 && standInAt(design, scope, path[1]);
  return parts.get(keyOf(block ? ["instances", block] : path[0] === "choices" ? ownerOf(path) : path.slice(0, 2)));
}
