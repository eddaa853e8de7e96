import { Background, ReactFlow, useStore } from "@xyflow/react";
import type { NodeChange, ReactFlowProps } from "@xyflow/react";
import { useEffect, useMemo, useRef } from "react";
import type { KeyboardEvent, MouseEvent } from "react";
import { keyOf, select, useApp } from "../../core";
import type { Path } from "../../core";
import { Overlays } from "../../shell/areas";
import { classes } from "../../ui/basics";
import { openContextMenu } from "./actions";
import { isNamed } from "./commands";
import { Controls, Hint, Overview } from "./Controls";
import { Details } from "./Details";
import { isFrame, isMaterial } from "./drawing";
import type { Part } from "./drawing";
import { shownOf } from "./frames";
import { GRID } from "./geometry";
import type { Box } from "./geometry";
import { finishDrag, nudge, pathOf, pointOf, previewDrag, startRenaming } from "./gestures";
import { legendsOf } from "./legends";
import type { Legend } from "./legends";
import { Links, pathsOfLink } from "./Links";
import { NODE_TYPES } from "./nodes";
import type { PartNode } from "./nodes";
import { openBlock } from "./placing";
import { scopeOf } from "./scope";
import { canvas, idsOf, partsAt, useCanvas } from "./state";
import { attach, bringIntoView, focusCanvas, leaveFit, ZOOMS } from "./view";
import { distanceOf, useIsRemote } from "./zoom";

const ARROWS: Record<string, [number, number]> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const MULTIPLE = ["Shift", "Control", "Meta"];
const MIDDLE_BUTTON = [1];
const NO_CREDIT_LINK = { hideAttribution: true };

/** Gives back `known` if nothing has changed, which spares React Flow all work on it. */
function nodeOf(part: Part, { x, y, width, height }: Box, selected: boolean, legend?: Legend, known?: PartNode): PartNode {
  const { path, name, kind, rows, folded, symbol, colour, trade, tank, role } = part;
  const lines = legend?.lines ?? part.lines;
  const fresh = { look: { path, name, kind, lines, rows, folded, symbol, colour, trade, tank, role }, room: legend?.box.width, contents: part.children.map((child) => child.name) };
  const data = known && JSON.stringify(known.data) === JSON.stringify(fresh) ? known.data : fresh;
  const isInPlace = known?.position.x === x && known.position.y === y && known.width === width && known.height === height;
  if (isInPlace && known.data === data && known.selected === selected) return known;
  const isOpenFrame = isFrame(part) && !folded;
  return {
    id: part.id,
    type: isFrame(part) ? "frame" : isMaterial(part) ? "material" : "unit",
    data,
    selected,
    position: { x, y },
    width,
    height,
    measured: { width, height },
    handles: [],
    ariaLabel: `${name}, ${kind}`,
    zIndex: isOpenFrame ? path.length - 1000 : selected ? 2 : 1,
    style: isOpenFrame ? { pointerEvents: "none" } : undefined,
  };
}

function useNodes(): PartNode[] {
  const boxes = useCanvas((state) => state.dragged ?? state.boxes);
  const selected = idsOf(useApp((state) => state.selection));
  const known = useRef(new Map<string, PartNode>());
  return useMemo(() => {
    const nodes = shownOf(boxes).map(([part, box]) => nodeOf(part, box, selected.has(part.id), legendsOf(boxes).get(part), known.current.get(part.id)));
    known.current = new Map(nodes.map((node) => [node.id, node]));
    return nodes;
  }, [boxes, selected]);
}

function applySelection(changes: NodeChange[]): void {
  const picks = new Map(changes.flatMap((change) => (change.type === "select" ? [[change.id, change.selected] as const] : [])));
  if (picks.size === 0) return;
  const kept = partsAt(useApp.getState().selection).filter((part) => !picks.has(part.id));
  select([...kept.map((part) => part.path), ...[...picks].flatMap(([id, isPicked]) => (isPicked ? [JSON.parse(id)] : []))]);
}

/** A new handler would have React Flow draw every node again. */
const HANDLERS: ReactFlowProps<PartNode> = {
  onNodesChange: applySelection,
  onNodeClick: (event, node) => !(event.shiftKey || event.ctrlKey || event.metaKey) && select([node.data.look.path]),
  onNodeDrag: (_, node) => previewDrag(node.id, node.position),
  onNodeDragStop: (_, node) => finishDrag(node.id, node.position),
  onPaneClick: (event) => !pathsOfLink(event.target as Element) && select([]),
  onMoveStart: (event) => event && leaveFit(),
};

const pathsAt = (target: Element): Path[] => pathsOfLink(target) ?? [pathOf(target) ?? []].filter((path) => path.length > 0);

function handleMenu(event: MouseEvent): void {
  const target = event.target as Element;
  const { selection } = useApp.getState();
  // The menu key sends its event to the canvas itself.
  const clicked = target === event.currentTarget ? selection : pathsAt(target);
  event.preventDefault();
  if (clicked.length === 0 || !idsOf(selection).has(keyOf(clicked[0]))) select(clicked);
  openContextMenu(useApp.getState().selection, pointOf(event), ".canvas");
}

function handleKey(event: KeyboardEvent): void {
  const target = event.target as Element;
  const { selection } = useApp.getState();
  if (target.closest("button, input") || event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.key in ARROWS) {
    const [x, y] = ARROWS[event.key].map((sign) => sign * GRID * (event.shiftKey ? 5 : 1));
    nudge(partsAt(selection), { x, y });
  } else if (event.key === "Enter" && pathsAt(target).length > 0) {
    const focused = pathsAt(target);
    select([...(event.shiftKey ? selection.filter((path) => !idsOf(focused).has(keyOf(path))) : []), ...focused]);
  } else return;
  event.preventDefault();
}

function handleDoubleClick({ target }: MouseEvent): void {
  const path = (target as Element).closest("button") ? undefined : pathOf(target as Element);
  if (path?.[0] === "instances") openBlock(String(path[1]));
  else if (path && isNamed(path)) startRenaming(path);
}

/** What lies in another block than the one in sight is shown where it is. */
function showRevealed(paths: Path[]): void {
  const { drawing } = canvas();
  const item = paths.map((path) => path.slice(0, 2)).find((path) => path.length === 2 && isNamed(path));
  if (item && !drawing.parts.has(keyOf(item))) openBlock(scopeOf(drawing.design, item[1]), paths);
  bringIntoView(paths, true);
}

/** The style sheet reads the distance, to keep names legible as the drawing shrinks. */
function Grid() {
  const distance = useStore((state) => distanceOf(state.transform[2]));
  const isRemote = useIsRemote();
  return (
    <>
      <div data-distance={distance} data-remote={isRemote || undefined} />
      {distance !== "far" && <Background gap={2 * GRID} size={1.2} />}
    </>
  );
}

export function Canvas() {
  const element = useRef<HTMLDivElement>(null);
  const nodes = useNodes();
  const hand = useCanvas((state) => state.hand);
  const isArranging = useCanvas((state) => state.isArranging);
  const isSchedule = useApp((state) => state.design.time?.horizon != null);
  const revealed = useApp((state) => state.revealed);
  useEffect(() => void (revealed && showRevealed(revealed.paths)), [revealed]);
  return (
    <div
      ref={element}
      className={classes("canvas", isSchedule && "schedule")}
      tabIndex={0}
      role="group"
      aria-label="Drawing"
      data-canvas-keys
      data-arranging={isArranging || undefined}
      onPointerDownCapture={focusCanvas}
      onContextMenu={handleMenu}
      onKeyDown={handleKey}
      onDoubleClick={handleDoubleClick}
      onFocus={({ target }) => target.matches(":focus-visible") && bringIntoView(pathsAt(target))}
    >
      <ReactFlow<PartNode>
        nodes={nodes}
        nodeTypes={NODE_TYPES}
        onInit={(flow) => attach(flow, element.current!)}
        {...HANDLERS}
        minZoom={ZOOMS.least}
        maxZoom={ZOOMS.most}
        panOnDrag={hand || MIDDLE_BUTTON}
        selectionOnDrag={!hand}
        selectionKeyCode={null}
        multiSelectionKeyCode={MULTIPLE}
        deleteKeyCode={null}
        nodeDragThreshold={3}
        nodeClickDistance={3}
        zoomOnDoubleClick={false}
        elevateNodesOnSelect={false}
        nodesConnectable={false}
        autoPanOnNodeFocus={false}
        autoPanOnSelection={false}
        disableKeyboardA11y
        proOptions={NO_CREDIT_LINK}
      >
        <Grid />
        <Links />
        <Overview />
      </ReactFlow>
      <Hint />
      <div className="canvas-overlays"><Overlays area="canvas" /></div>
      <Controls />
      <Details within={element} />
    </div>
  );
}
