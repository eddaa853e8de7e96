// Links from all to all are drawn as one header, until they are opened. An answer shows the pipes that it uses.
import type { Link, Part } from "./drawing";
import type { Boxes } from "./frames";
import { centre, right } from "./geometry";
import type { Point } from "./geometry";
import type { Ends } from "./routing";

const [MANY_PIPES, MANY_USES, DENSE, CLEAR] = [12, 25, 0.7, 66];

export interface Bundle {
  kind: "pipe" | "use";
  links: Link[];
}

/** A line from an item to the header, which stands for several links. */
export type Stub = Ends & { link: Link };

export interface Header {
  outline: string;
  top: Point;
  count: number;
}

const distinct = (parts: Part[]): Part[] => [...new Set(parts)];

/** Pipes belong together if they share a source or a target. */
function families(pipes: Link[]): Link[][] {
  const left = new Set(pipes);
  const endsOf = ({ source, target }: Link) => [`<${source.id}`, `>${target.id}`];
  const at = new Map<string, Link[]>();
  for (const link of pipes) for (const end of endsOf(link)) at.get(end)?.push(link) ?? at.set(end, [link]);
  return pipes.flatMap((first) => {
    const family = left.delete(first) ? [first] : [];
    for (const link of family) family.push(...endsOf(link).flatMap((end) => at.get(end)!.splice(0)).filter((other) => left.delete(other)));
    return family.length > 0 ? [family] : [];
  });
}

export function bundlesOf(links: Link[]): Bundle[] {
  const dense = families(links.filter(({ kind }) => kind === "pipe")).filter((pipes) => {
    const [sources, targets] = [distinct(pipes.map(({ source }) => source)), distinct(pipes.map(({ target }) => target))];
    return pipes.length >= MANY_PIPES && Math.min(sources.length, targets.length) > 2 && pipes.length >= DENSE * sources.length * targets.length;
  });
  const uses = links.filter(({ kind }) => kind === "use");
  return [...dense.map((pipes): Bundle => ({ kind: "pipe", links: pipes })), ...(uses.length >= MANY_USES ? [{ kind: "use" as const, links: uses }] : [])];
}

/** One bar before the targets. Sources beyond it have a second bar, and the two are joined below. */
export function headerOf({ links }: Bundle, boxes: Boxes): { header: Header; stubs: Stub[] } | undefined {
  const [sources, targets] = [distinct(links.map(({ source }) => source)), distinct(links.map(({ target }) => target))];
  if (![...sources, ...targets].every((part) => boxes.has(part))) return undefined;
  const box = (part: Part) => boxes.get(part)!;
  const first = Math.min(...targets.map((part) => box(part).x)) - CLEAR - 10;
  const last = Math.max(...sources.map((part) => right(box(part)))) + CLEAR;
  const hasReturn = last - CLEAR > first;
  const stub = (part: Part, own: Link[], from: Point, to: Point): Stub => {
    const link = { ...own[0], id: `bundle ${part.id} ${from.x}`, paths: own.flatMap(({ paths }) => paths), caption: undefined, stub: part };
    return { from, to, heading: { x: 1, y: 0 }, owner: link.id, link };
  };
  const stubs = [
    ...sources.map((part) => {
      const { y } = centre(box(part));
      return stub(part, links.filter(({ source }) => source === part), { x: right(box(part)) + 3, y }, { x: (right(box(part)) < first ? first : last) - 4, y });
    }),
    ...targets.map((part) => {
      const { y } = centre(box(part));
      return stub(part, links.filter(({ target }) => target === part), { x: hasReturn && box(part).x > last ? last : first, y }, { x: box(part).x - 3, y });
    }),
  ];
  const heights = stubs.map(({ from }) => from.y);
  const [top, low] = [Math.min(...heights) - 12, Math.max(...heights) + (hasReturn ? 84 : 12)];
  return { header: { outline: `M${first} ${top}V${low}${hasReturn ? `H${last}V${top}` : ""}`, top: { x: first, y: top }, count: links.length }, stubs };
}
