// Links are drawn from the model's own boxes, so no port has to be measured.
import { ViewportPortal } from "@xyflow/react";
import { memo, useMemo } from "react";
import { keyOf, select, useApp } from "../../core";
import type { Path } from "../../core";
import { classes } from "../../ui/basics";
import type { Link } from "./drawing";
import { markClasses, useGathered } from "./marking";
import { routesOf } from "./routes";
import { idsOf, useCanvas } from "./state";

interface LineProps {
  /** The link's paths, as JSON. */
  paths: string;
  name: string;
  outline: string;
  className: string;
  text: string;
  x: number;
  y: number;
}

export const pathsOfLink = (element: Element): Path[] | undefined => JSON.parse(element.closest("[data-link]")?.getAttribute("data-link") ?? "null") ?? undefined;

const Line = memo(({ paths, name, outline, className, text, x, y }: LineProps) => (
  <g
    className={className}
    data-link={paths}
    role="button"
    aria-label={name}
    tabIndex={0}
    onClick={({ shiftKey }) => select([...(shiftKey ? useApp.getState().selection : []), ...JSON.parse(paths)])}
  >
    <path className="reach" d={outline} />
    <path className="line" d={outline} />
    {text.split("\n").map((line, at, lines) => line && <text key={at} x={x} y={y + 13 * (at - (lines.length - 1) / 2)}>{line}</text>)}
  </g>
));

function nameOf({ kind, source, target }: Link): string {
  return kind === "use" ? `${source.name} runs on ${target.name}` : `${kind === "pipe" ? "Pipe" : "Stream"} from ${source.name} to ${target.name}`;
}

export function Links() {
  const links = useCanvas((state) => state.drawing.links);
  const boxes = useCanvas((state) => state.dragged ?? state.boxes);
  const selected = idsOf(useApp((state) => state.selection));
  const marked = useGathered((state) => state.byId);
  const routes = useMemo(() => routesOf(links, boxes), [links, boxes]);
  const isFaded = (id: string) => marked.get(id)?.some((mark) => mark.fade);
  return (
    <ViewportPortal>
      <svg className="links">
        <marker id="arrow" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="9" markerHeight="9" markerUnits="userSpaceOnUse" orient="auto">
          <path d="M0 1L10 5L0 9z" />
        </marker>
        {routes.map(({ link, outline, label }) => {
          const [own, owners] = [link.paths.map(keyOf), link.paths.map((path) => keyOf(path.slice(0, -2)))];
          const ends = [link.source.id, link.target.id];
          const className = classes(
            `link nopan ${link.kind}`,
            link.optional && "optional",
            markClasses(own.flatMap((id) => marked.get(id) ?? []).filter((mark) => mark.highlight)),
            (ends.some(isFaded) || own.every((id, at) => isFaded(id) || isFaded(owners[at]))) && "faded",
            own.some((id) => selected.has(id)) && "chosen",
            [...ends, ...owners].some((id) => selected.has(id)) && "near",
          );
          const text = link.ratios.length > 3 ? "by option" : link.ratios.join("\nor ").replace(/^1$/, "");
          return <Line key={link.id} paths={JSON.stringify(link.paths)} name={nameOf(link)} outline={outline} className={className} text={text} {...label} />;
        })}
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
