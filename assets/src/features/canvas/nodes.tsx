// How materials, processes, equipment and frames are drawn.
import { useStore } from "@xyflow/react";
import type { Node, NodeProps } from "@xyflow/react";
import { ChevronDown, ChevronRight, Plus } from "lucide-react";
import { memo } from "react";
import type { CSSProperties, MouseEvent } from "react";
import { keyOf, select } from "../../core";
import type { Path } from "../../core";
import { classes } from "../../ui/basics";
import { useFill, useIsRunning } from "../schedule/film";
import { nameWidth } from "./captions";
import { addOption, toggleFold } from "./commands";
import { insetOf } from "./drawing";
import type { Look, Row } from "./drawing";
import { drawLink } from "./gestures";
import type { Port } from "./gestures";
import { Badges, markClasses, useMarksOf, withoutSizes } from "./marking";
import { useCanvas, useIsSelected } from "./state";
import { Symbol } from "./symbols";
import { distanceOf } from "./zoom";

export type PartNode = Node<{ look: Look; room?: number; contents: string[] }>;

const PORT_HINTS = { in: "Drag to what feeds this", out: "Drag to where this goes", use: "Drag between a process and its equipment" };

/** The attributes of anything that can be selected, marked and dropped on. */
function useDrawn(path: Path, className: string) {
  const id = keyOf(path);
  const marks = withoutSizes(useMarksOf(id));
  const [isSelected, isTarget] = [useIsSelected(id), useCanvas((state) => state.target === id)];
  return { marks, drawn: { "data-path": id, className: classes(className, markClasses(marks), isSelected && "chosen", isTarget && "target") } };
}

/** From afar, ports and options are too small to use, and a large drawing has thousands. */
const useIsFar = (): boolean => useStore((state) => distanceOf(state.transform[2]) === "far");

/** How many times larger a name could be written in this width. */
const roomFor = (name: string, width: number): number => Math.max(1, width / nameWidth(name));

const only = (action: () => unknown) => (event: MouseEvent) => {
  event.stopPropagation();
  action();
};

const SmallPrint = ({ lines }: { lines: string[] }) => lines.map((line, at) => <div key={at} className="detail">{line} </div>);

const Ports = ({ path, ports }: { path: Path; ports: Port[] }) =>
  ports.map((port) => <span key={port} className={`port port-${port} nodrag nopan`} title={PORT_HINTS[port]} onPointerDown={(press) => drawLink(press, path, port)} />);

function Material({ data: { look, room = 0 } }: NodeProps<PartNode>) {
  const { marks, drawn } = useDrawn(look.path, classes("part material", look.kind, look.role, look.trade, look.tank === "optional" && "optional", look.tank === "left out" && "left-out"));
  const [fill, isFar] = [useFill(String(look.path[1])), useIsFar()];
  return (
    <div {...drawn} data-fill={fill ?? undefined} style={fill === null ? undefined : ({ "--fill": `${100 * fill}%` } as CSSProperties)}>
      {look.kind === "tank" && <span className="rim" />}
      <div className="legend" style={{ maxWidth: room, "--room": roomFor(look.name, room) } as CSSProperties}>
        <div className="name">{look.name}</div>
        <SmallPrint lines={look.lines} />
      </div>
      {!isFar && <Ports path={look.path} ports={["in", "out"]} />}
      <Badges marks={marks} />
    </div>
  );
}

function Chip({ path }: { path: Path }) {
  const { marks, drawn } = useDrawn(path, "chip nodrag nopan");
  return (
    <span {...drawn} title={`${path.at(-1)}: drag to a material or equipment to connect this option alone`} onClick={only(() => select([path]))} onPointerDown={(press) => drawLink(press, path, "out")}>
      <span className="name">{path.at(-1)}</span>
      <Badges marks={marks} />
    </span>
  );
}

function ChoiceRow({ path, under, options }: Row) {
  const { marks, drawn } = useDrawn(path, "choice-row");
  return (
    <div {...drawn}>
      <span className="name" onClick={only(() => select([path]))}>
        {under && `${under} › `}
        {path.at(-1)}
      </span>
      <Badges marks={marks} />
      {options.map((option) => <Chip key={option} path={[...path, "options", option]} />)}
    </div>
  );
}

function Unit({ data: { look }, width = 0 }: NodeProps<PartNode>) {
  const { marks, drawn } = useDrawn(look.path, classes("part unit", look.kind, look.role, look.role === "idle" && "faded"));
  const isProcess = look.kind === "process";
  const symbol = isProcess ? look.symbol : look.kind;
  const lines = look.folded && look.rows.length ? [`${look.rows.length} folded`] : look.lines;
  const rooms = { "--room": roomFor(look.name, width - insetOf(look)), "--bare-room": roomFor(look.name, width - 14) };
  const [isRunning, isFar] = [useIsRunning(String(look.path[1])), useIsFar()];
  return (
    <div {...drawn} data-running={isRunning ?? undefined} style={{ "--colour": look.colour, ...rooms } as CSSProperties}>
      <div className={classes("heading", rooms["--room"] < 1.4 && "wordy")}>
        {symbol && <Symbol name={symbol} size={28} />}
        <div className="grow">
          <div className="name">{look.name}</div>
          <SmallPrint lines={lines} />
        </div>
      </div>
      {!isFar && !look.folded && look.rows.length > 0 && <div className="rows">{look.rows.map((row) => <ChoiceRow key={keyOf(row.path)} {...row} />)}</div>}
      {!isFar && <Ports path={look.path} ports={isProcess ? ["in", "out", "use"] : look.kind === "block" ? ["in", "out"] : ["use"]} />}
      <Badges marks={marks} />
    </div>
  );
}

function Frame({ data: { look, contents } }: NodeProps<PartNode>) {
  const { path, name, kind, folded } = look;
  const { marks, drawn } = useDrawn(path, classes("part frame", kind, folded && "folded"));
  const Chevron = folded ? ChevronRight : ChevronDown;
  const lines = folded ? [contents.join(", ")] : contents.length ? [] : look.lines;
  return (
    <div {...drawn}>
      <div className="title">
        <button className="nodrag" aria-label={`${folded ? "Unfold" : "Fold"} ${name}`} aria-expanded={!folded} tabIndex={-1} onClick={only(() => toggleFold([path]))}>
          <Chevron size={13} />
        </button>
        <span className="name" title={[name, ...look.lines].join("\n")}>{name}</span>
        <Badges marks={marks} />
        <span className="detail grow">{kind === "choice" ? "one of" : contents.length > 0 && look.lines.join(", ")}</span>
        {kind === "choice" && !folded && (
          <button className="nodrag" aria-label={`Add an option to ${name}`} title="Add an option" tabIndex={-1} onClick={only(() => addOption(path))}>
            <Plus size={13} />
          </button>
        )}
      </div>
      {lines.map((line, at) => <div key={at} className="detail line">{line}</div>)}
      {!folded && kind === "option" && contents.length + lines.length === 0 && <div className="detail vacancy">Drag processes here</div>}
    </div>
  );
}

const sameData = (first: NodeProps<PartNode>, second: NodeProps<PartNode>) => first.data === second.data;

export const NODE_TYPES = { material: memo(Material, sameData), unit: memo(Unit, sameData), frame: memo(Frame, sameData) };
