// Links are drawn from the model's own boxes, so no port has to be measured.
import { useStore, ViewportPortal } from "@xyflow/react";
import { memo, useMemo, useState } from "react";
import type { CSSProperties, MouseEvent } from "react";
import { keyOf, select, useApp } from "../../core";
import type { Path } from "../../core";
import { classes } from "../../ui/basics";
import { bundlesOf, headerOf } from "./bundles";
import type { Header } from "./bundles";
import type { Link } from "./drawing";
import type { Boxes } from "./frames";
import { isAside, labelsOf, widthOf } from "./labels";
import type { Label } from "./labels";
import { markClasses, useGathered } from "./marking";
import { obstaclesOf, routesOf } from "./routes";
import { idsOf, useCanvas } from "./state";
import { BOOSTS, distanceOf, useIsRemote } from "./zoom";

interface LineProps {
  /** The link's paths, as JSON. */
  paths: string;
  name: string;
  outline: string;
  className: string;
  /** Of a flow in the answer. */
  share?: number;
  colour?: string;
}

export const pathsOfLink = (element: Element): Path[] | undefined => JSON.parse(element.closest("[data-link]")?.getAttribute("data-link") ?? "null") ?? undefined;

const attributesOf = ({ paths, className, share, colour }: LineProps) => ({
  className,
  style: share ? ({ "--width": widthOf(share), "--colour": colour } as CSSProperties) : undefined,
  "data-link": paths,
  onClick: ({ shiftKey }: MouseEvent) => select([...(shiftKey ? useApp.getState().selection : []), ...JSON.parse(paths)]),
});

const Line = memo(({ isRemote, ...line }: LineProps & { isRemote: boolean }) => (
  <g {...attributesOf(line)} role="button" aria-label={line.name} tabIndex={0}>
    {!isRemote && <path className="reach" d={line.outline} />}
    <path className="line" d={line.outline} />
  </g>
));

/** Under the pointer it lifts its own line above the others, to show whose it is. */
const LineLabel = memo(({ text, x, y, width, height, ...line }: LineProps & Label) => {
  const [isHovered, setHovered] = useState(false);
  return (
    <g {...attributesOf(line)} aria-hidden onPointerEnter={() => setHovered(true)} onPointerLeave={() => setHovered(false)}>
      {isHovered && <path className="line" d={line.outline} pointerEvents="none" />}
      <g className="label" transform={`translate(${x} ${y})`}>
        <rect x={-width / 2} y={-height / 2} width={width} height={height} rx={4} />
        {text.split("\n").map((row, at, rows) => <text key={at} className={isAside(row) ? "aside" : undefined} y={(height / rows.length) * (at - (rows.length - 1) / 2)}>{row}</text>)}
      </g>
    </g>
  );
});

export function nameOf({ kind, source, target, stub, paths }: Link): string {
  if (stub) return `${paths.length} pipes ${stub === source ? "from" : "to"} ${stub.name}`;
  return kind === "use" ? `${source.name} runs on ${target.name}` : `${kind === "pipe" ? "Pipe" : "Stream"} from ${source.name} to ${target.name}`;
}

/** Equipment's lines and unused ones lie beneath the rest. */
const layerOf = ({ kind, caption }: Link): number => Number(kind !== "use" && caption?.is_used !== false);

/** The links of what is selected are always shown. */
function useBundled(links: Link[], boxes: Boxes, selected: Set<string>, isSolved: boolean) {
  const isOpen = useCanvas((state) => state.areBundlesOpen);
  const bundles = useMemo(() => (isOpen ? [] : bundlesOf(links)), [links, isOpen]);
  return useMemo(() => {
    const isPicked = ({ source, target, paths }: Link) => selected.size === 1 && [source.id, target.id, keyOf(paths[0])].some((id) => selected.has(id));
    const hidden = new Set(bundles.flatMap(({ kind, links }) => links.filter((link) => !isPicked(link) && !(kind === "pipe" && isSolved && link.caption?.is_used))));
    const headers = bundles.flatMap((bundle) => (bundle.kind === "pipe" && !isSolved && headerOf(bundle, boxes)) || []);
    return { shown: links.filter((link) => !hidden.has(link)), headers };
  }, [links, bundles, boxes, isSolved, bundles.length > 0 && selected]);
}

function HeaderBar({ outline, top, count }: Header) {
  return (
    <g className="bundle nopan" role="button" aria-label={`Open the bundle of ${count} pipes`} onClick={() => useCanvas.setState({ areBundlesOpen: true })}>
      <title>Click to show every pipe</title>
      <path d={outline} />
      <text x={top.x} y={top.y - 12}>{count} pipes</text>
    </g>
  );
}

export function Links() {
  const links = useCanvas((state) => state.drawing.links);
  const boxes = useCanvas((state) => state.dragged ?? state.boxes);
  const selected = idsOf(useApp((state) => state.selection));
  const marked = useGathered((state) => state.byId);
  const isSolved = useCanvas((state) => state.answer !== null);
  const distance = useStore((state) => distanceOf(state.transform[2]));
  const isRemote = useIsRemote();
  const obstacles = useMemo(() => obstaclesOf(boxes), [boxes]);
  const { shown, headers } = useBundled(links, boxes, selected, isSolved);
  const routes = useMemo(() => routesOf(shown, boxes, obstacles, headers.flatMap(({ stubs }) => stubs)), [shown, obstacles]);
  const size = isSolved ? 12 * BOOSTS[distance] : 11;
  const isLettered = distance !== "far" && (isSolved || distance !== "distant");
  const labels = useMemo(() => (isLettered ? labelsOf(routes, obstacles, size) : undefined), [routes, size, isLettered]);
  const isFaded = (id: string) => marked.get(id)?.some((mark) => mark.fade);
  const lines = routes.toSorted((first, second) => layerOf(first.link) - layerOf(second.link)).map((route) => {
    const { link, outline } = route;
    const [own, owners] = [link.paths.map(keyOf), link.paths.map((path) => keyOf(path.slice(0, -2)))];
    const ends = link.stub ? [link.stub.id] : [link.source.id, link.target.id];
    const className = classes(
      `link nopan ${link.kind}`,
      link.optional && !link.caption?.share && "optional",
      Boolean(link.caption?.share) && "flowing",
      markClasses(own.flatMap((id) => marked.get(id) ?? []).filter((mark) => mark.highlight)),
      (link.caption?.is_used === false || ends.some(isFaded) || own.every((id, at) => isFaded(id) || isFaded(owners[at]))) && "faded",
      own.some((id) => selected.has(id)) && "chosen",
      [...ends, ...owners].some((id) => selected.has(id)) && "near",
    );
    const line = { paths: JSON.stringify(link.paths), name: nameOf(link), outline, className, share: link.caption?.share, colour: link.source.colour ?? link.target.colour };
    return { id: link.id, line, label: labels?.get(route) };
  });
  return (
    <ViewportPortal>
      <svg className="links" fontSize={size}>
        <marker id="arrow" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto">
          <path d="M0 1L10 5L0 9z" />
        </marker>
        <marker id="flow-arrow" viewBox="0 0 10 10" refX="7" refY="5" markerWidth="14" markerHeight="14" markerUnits="userSpaceOnUse" orient="auto">
          <path d="M0 0L10 5L0 10z" />
        </marker>
        {headers.map(({ header }) => <HeaderBar key={header.outline} {...header} />)}
        {lines.map(({ id, line }) => <Line key={id} {...line} isRemote={isRemote} />)}
        {lines.map(({ id, line, label }) => label && <LineLabel key={id} {...line} {...label} />)}
      </svg>
    </ViewportPortal>
  );
}

export function Wire() {
  const wire = useCanvas((state) => state.wire);
  if (!wire) return null;
  const [from, to] = wire;
  const pull = Math.max(Math.abs(to.x - from.x) / 2, 24);
  return (
    <svg className="wire">
      <path d={`M${from.x} ${from.y}C${from.x + pull} ${from.y} ${to.x - pull} ${to.y} ${to.x} ${to.y}`} markerEnd="url(#arrow)" />
    </svg>
  );
}
