import "./decisions.css";
import { defaultRangeExtractor, useVirtualizer } from "@tanstack/react-virtual";
import { ChevronDown, ChevronRight, Plus } from "lucide-react";
import { memo, useEffect, useMemo, useRef } from "react";
import type { KeyboardEvent, MouseEvent } from "react";
import { create } from "zustand";
import { addPane, keyOf, reveal, select, useApp } from "../../core";
import type { Path } from "../../core";
import { IconButton } from "../../ui";
import { classes } from "../../ui/basics";
import { openContextMenu } from "../canvas/actions";
import { addChoice, addOption, isChoice, takesChoices } from "../canvas/commands";
import { pathOf, pointOf, startRenaming } from "../canvas/gestures";
import { Badges, markClasses, useMarksOf } from "../canvas/marking";
import { idsOf, useCanvas, useIsSelected } from "../canvas/state";
import { Symbol } from "../canvas/symbols";
import { linesOf } from "./outline";
import type { Line } from "./outline";

const HERE = ".decisions";
const ROW_HEIGHT = 24;
const ROWS_OUT_OF_SIGHT = 20;
const useToggled = create<{ toggled: Map<string, boolean> }>(() => ({ toggled: new Map() }));

const setOpen = (id: string, isOpen: boolean) => useToggled.setState(({ toggled }) => ({ toggled: new Map(toggled).set(id, isOpen) }));
const elementId = (id: string) => `decision-${encodeURIComponent(id)}`;

const Row = memo(({ id, name, symbol, colour, depth, isOpen, rank, peers, top }: Line & { top: number }) => {
  const path: Path = JSON.parse(id);
  const [marks, isSelected] = [useMarksOf(id), useIsSelected(id)];
  const isMoot = useMarksOf(keyOf(path.slice(0, -2))).some((mark) => mark.fade) && isChoice(path);
  const Chevron = isOpen ? ChevronDown : ChevronRight;

  function pick({ shiftKey, ctrlKey, metaKey }: MouseEvent) {
    const others = useApp.getState().selection.filter((each) => keyOf(each) !== id);
    if (shiftKey || ctrlKey || metaKey) select(isSelected ? others : [...others, path]);
    else reveal([path]);
  }

  function grow(event: MouseEvent) {
    event.stopPropagation();
    setOpen(id, true);
    void (isChoice(path) ? addOption : addChoice)(path, HERE);
  }

  return (
    <div
      id={elementId(id)}
      className={classes("decision", markClasses(marks), isMoot && "faded")}
      style={{ top, height: ROW_HEIGHT, paddingLeft: 4 + 12 * depth }}
      role="treeitem"
      aria-label={name}
      aria-level={depth + 1}
      aria-posinset={rank}
      aria-setsize={peers}
      aria-expanded={isOpen}
      aria-selected={isSelected}
      data-path={id}
      onClick={pick}
      onDoubleClick={() => startRenaming(path, HERE)}
    >
      <span
        className="twisty"
        onDoubleClick={(event) => event.stopPropagation()}
        onClick={(event) => {
          event.stopPropagation();
          setOpen(id, !isOpen);
        }}
      >
        {isOpen !== undefined && <Chevron size={13} aria-hidden />}
      </span>
      <span style={{ color: colour }} className="glyph"><Symbol name={symbol} size={16} /></span>
      <span className="name clipped" title={name}>{name}</span>
      <Badges marks={marks} />
      {(isChoice(path) || takesChoices(path)) && (
        <button tabIndex={-1} title={isChoice(path) ? "Add an option" : "Add a choice"} aria-label={`Add ${isChoice(path) ? "an option" : "a choice"} under ${name}`} onClick={grow}>
          +
        </button>
      )}
    </div>
  );
});

function Decisions() {
  const drawing = useCanvas((state) => state.drawing);
  const toggled = useToggled((state) => state.toggled);
  const lines = useMemo(() => linesOf(drawing, toggled), [drawing, toggled]);
  const selection = useApp((state) => state.selection);
  const at = lines.findIndex((line) => line.id === keyOf(selection.at(-1) ?? []));
  const current: Line | undefined = lines[at];
  const tree = useRef<HTMLDivElement>(null);
  // Only the rows near the view are made, and the current one, which the keys and a new name need.
  const rows = useVirtualizer({
    count: lines.length,
    getScrollElement: () => tree.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: ROWS_OUT_OF_SIGHT,
    rangeExtractor: (range) => [...new Set([...defaultRangeExtractor(range), ...(current ? [at] : [])])].sort((first, second) => first - second),
  });
  useEffect(() => void (current && document.getElementById(elementId(current.id))?.scrollIntoView({ block: "nearest" })), [current?.id]);

  function handleKey(event: KeyboardEvent) {
    const parent = lines.findLastIndex((line, index) => index < at && line.depth < lines[at].depth);
    const next = { ArrowDown: at + 1, ArrowUp: at - 1, ArrowRight: at + 1, ArrowLeft: parent, Home: 0, End: lines.length - 1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    if (event.key === (current?.isOpen ? "ArrowLeft" : "ArrowRight") && current?.isOpen !== undefined) setOpen(current.id, !current.isOpen);
    else if (lines[next]) reveal([...(event.shiftKey ? selection.filter((path) => keyOf(path) !== lines[next].id) : []), JSON.parse(lines[next].id)]);
  }

  function handleMenu(event: MouseEvent) {
    const path = pathOf(event.target as Element);
    event.preventDefault();
    if (path && !idsOf(selection).has(keyOf(path))) select([path]);
    openContextMenu(useApp.getState().selection, pointOf(event), HERE);
  }

  return (
    <>
      <div className="pane-title">
        <h2 className="caption">Decisions</h2>
        <IconButton small icon={Plus} label="Add a top-level choice" onClick={() => addChoice([], HERE)} />
      </div>
      {lines.length === 0 && <p className="decisions-hint">Processes, choices and their options will be listed here, as they nest.</p>}
      <div ref={tree} className="decisions" role="tree" aria-label="Decision tree" aria-multiselectable aria-activedescendant={current && elementId(current.id)} tabIndex={0} data-canvas-keys onKeyDown={handleKey} onContextMenu={handleMenu}>
        <div role="none" style={{ position: "relative", height: rows.getTotalSize() }}>
          {rows.getVirtualItems().map(({ index, start }) => <Row key={lines[index].id} {...lines[index]} top={start} />)}
        </div>
      </div>
    </>
  );
}

addPane({ id: "decisions", area: "left", order: 10, title: "Decisions", component: Decisions });
