// What is dragged from the palette, or clicked to be added.
import { useState } from "react";
import type { MouseEvent, PointerEvent } from "react";
import { keyOf, run, showPane, toast, useApp } from "../../core";
import type { Path } from "../../core";
import { addChoice, takesChoices } from "../canvas/commands";
import { optionAt } from "../canvas/frames";
import { pair } from "../canvas/geometry";
import type { Point } from "../canvas/geometry";
import { follow, itemAt, welcome } from "../canvas/gestures";
import { canvas, useCanvas } from "../canvas/state";
import { Symbol } from "../canvas/symbols";
import { bringIntoView, isOverCanvas, leaveFit, onGrid, spotInView, toCanvas } from "../canvas/view";

export interface Item {
  label: string;
  kind: "material" | "tank" | "process" | "equipment" | "block" | "choice";
  hint: string;
  /** For a block, which adds itself. */
  place?: (at: Point, into: Path) => Promise<void>;
}

const FIRST_HORIZON = 24;

function offerSchedule(): void {
  const schedule = { path: ["time"], value: { horizon: FIRST_HORIZON }, label: "Make it a schedule" };
  toast("Equipment runs the batches of a schedule, and this design has no horizon yet.", "info", { label: schedule.label, run: () => run("set_value", schedule) });
}

async function add(item: Item, at: Point, into: Path = []): Promise<void> {
  if (item.place) return item.place(at, into);
  if (item.kind === "choice" && into.length > 0) return addChoice(into);
  const path = await (item.kind === "choice" ? run<Path>("add_choice", { at: pair(at) }) : run<Path>("canvas.add", { label: item.label, at: pair(at), into }));
  if (!path) return;
  leaveFit();
  welcome(path);
  if (item.kind === "equipment" && useApp.getState().design.time?.horizon == null) offerSchedule();
}

/** What would take the item if it were dropped here: a frame, or for a choice also a process or its option. */
function takerAt(item: Item, onPage: Point): Path | undefined {
  if (!isOverCanvas(onPage) || !["choice", "process", "block"].includes(item.kind)) return undefined;
  const under = itemAt(onPage);
  return item.kind === "choice" && under && takesChoices(under) ? under : optionAt(toCanvas(onPage), canvas().boxes)?.path;
}

async function addInView(item: Item): Promise<void> {
  showPane("canvas");
  await add(item, spotInView(item.kind === "choice" ? { width: 172, height: 226 } : item.place ? { width: 480, height: 190 } : { width: 132, height: 70 }));
  bringIntoView(useApp.getState().selection);
}

export function Tile({ item, onContextMenu }: { item: Item; onContextMenu?: (event: MouseEvent) => void }) {
  const [ghost, setGhost] = useState<Point | null>(null);
  const symbol = <Symbol name={item.place ? "block" : item.label.toLowerCase()} size={item.place ? 18 : 26} />;

  function drag(press: PointerEvent) {
    showPane("canvas");
    follow(
      press,
      (at) => {
        setGhost(at);
        useCanvas.setState({ target: keyOf(takerAt(item, at) ?? []) });
      },
      (at) => {
        setGhost(null);
        useCanvas.setState({ target: null });
        if (at && isOverCanvas(at)) void add(item, onGrid(toCanvas(at)), takerAt(item, at));
      },
    );
  }

  return (
    <>
      <button className="tile" data-item={item.label} aria-label={`Add ${item.label}`} title={item.hint} onPointerDown={drag} onClick={() => addInView(item)} onContextMenu={onContextMenu}>
        {symbol}
        {item.place ? <span className="clipped">{item.label}</span> : item.label}
      </button>
      {ghost && <div className="tile ghost" style={{ left: ghost.x, top: ghost.y }}>{symbol}</div>}
    </>
  );
}
