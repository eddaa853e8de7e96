import { MiniMap, useStore } from "@xyflow/react";
import { Cable, GitFork, Hand, Network, Scan, Search, ZoomIn, ZoomOut } from "lucide-react";
import { useMemo } from "react";
import { useApp } from "../../core";
import { Button, Empty, IconButton, Spinner } from "../../ui";
import { bundlesOf } from "./bundles";
import { alternativesIn, makeAlternatives } from "./commands";
import { openFind } from "./Find";
import { around, encloses } from "./geometry";
import type { PartNode } from "./nodes";
import { arrangeAll } from "./placing";
import { useCanvas } from "./state";
import { centreOn, fit, zoomBy } from "./view";

function Bundling() {
  const links = useCanvas((state) => state.drawing.links);
  const isOpen = useCanvas((state) => state.areBundlesOpen);
  const count = useMemo(() => bundlesOf(links).flatMap((bundle) => bundle.links).length, [links]);
  const toggle = () => useCanvas.setState({ areBundlesOpen: !isOpen });
  return count > 0 && <Button variant="quiet" icon={Cable} aria-pressed={isOpen} onClick={toggle}>{isOpen ? "Bundle the links" : `Show all ${count} links`}</Button>;
}

export function Controls() {
  const hand = useCanvas((state) => state.hand);
  const note = useCanvas((state) => state.answer?.note);
  const selection = useApp((state) => state.selection);
  return (
    <div className="canvas-controls" role="toolbar" aria-label="Canvas">
      <IconButton icon={Hand} label="Drag to pan" aria-pressed={hand} onClick={() => useCanvas.setState({ hand: !hand })} />
      <IconButton icon={ZoomOut} label="Zoom out" keys="-" onClick={() => zoomBy(0.8)} />
      <IconButton icon={ZoomIn} label="Zoom in" keys="+" onClick={() => zoomBy(1.25)} />
      <IconButton icon={Scan} label="Fit to view" keys="F" onClick={fit} />
      <IconButton icon={Network} label="Lay out automatically" keys="L" onClick={arrangeAll} />
      <IconButton icon={Search} label="Find" keys="Mod+F" onClick={openFind} />
      <Bundling />
      {alternativesIn(selection).length > 1 && (
        <Button variant="quiet" icon={GitFork} className="suggestion" onClick={() => makeAlternatives(selection)}>
          Make these alternatives
        </Button>
      )}
      {note && <span className="canvas-note">{note}</span>}
    </div>
  );
}

const colourOf = ({ type, data }: PartNode): string => data.look.colour ?? (type === "frame" ? "var(--hover)" : "var(--faint)");

/** It would only cover a drawing that is all in sight. */
export function Overview() {
  const boxes = useCanvas((state) => state.boxes);
  const isWanted = useCanvas((state) => state.minimap) && boxes.size > 0;
  const area = around([...boxes.values()]);
  const isAllInSight = useStore(({ transform: [x, y, zoom], width, height }) => encloses({ x: -x / zoom, y: -y / zoom, width: width / zoom, height: height / zoom }, area));
  return isWanted && !isAllInSight && <MiniMap<PartNode> pannable zoomable onClick={(_, point) => centreOn(point)} ariaLabel="Minimap" nodeColor={colourOf} style={{ width: 150, height: 100 }} />;
}

export function Hint() {
  const isBare = useCanvas((state) => state.drawing.parts.size === 0);
  const isWaiting = useCanvas((state) => state.isArranging && state.boxes.size === 0);
  const isAlgebra = useApp((state) => state.design.variables != null);
  if (!isBare && !isWaiting) return null;
  return (
    <div className="canvas-hint">
      {isWaiting && <Empty title="Laying out the drawing"><Spinner /></Empty>}
      {isBare && isAlgebra && <Empty title="This design is all algebra">It has variables and equations, and nothing to draw. The Model tab shows it in full.</Empty>}
      {isBare && !isAlgebra && (
        <Empty icon={Network} title="Draw your plant">
          Drag a Feed, a Reactor and a Product here from the palette. Drag from the dot on the right of each to the next, and then press Solve.
        </Empty>
      )}
    </div>
  );
}
