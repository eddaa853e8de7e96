import "./palette.css";
import { useState } from "react";
import type { PointerEvent } from "react";
import { create } from "zustand";
import { addPane, keyOf, onReady, run, showPane, toast, useApp } from "../../core";
import type { Path } from "../../core";
import { addChoice, takesChoices } from "../canvas/commands";
import { optionAt } from "../canvas/frames";
import { freeSpot, pair } from "../canvas/geometry";
import type { Point } from "../canvas/geometry";
import { follow, itemAt, welcome } from "../canvas/gestures";
import { canvas, useCanvas } from "../canvas/state";
import { Symbol } from "../canvas/symbols";
import { bringIntoView, footprints, isOverCanvas, leaveFit, middleOfView, onGrid, toCanvas } from "../canvas/view";

interface Item {
  label: string;
  kind: "material" | "tank" | "process" | "equipment" | "choice";
  hint: string;
}

const FIRST_HORIZON = 24;
const usePalette = create<{ items: Item[] }>(() => ({ items: [] }));

function offerSchedule(): void {
  const schedule = { path: ["time"], value: { horizon: FIRST_HORIZON }, label: "Make it a schedule" };
  toast("Equipment runs the batches of a schedule, and this design has no horizon yet.", "info", { label: schedule.label, run: () => run("set_value", schedule) });
}

async function add(item: Item, at: Point, into: Path = []): Promise<void> {
  if (item.kind === "choice" && into.length > 0) return addChoice(into);
  const path = await (item.kind === "choice" ? run<Path>("add_choice", { at: pair(at) }) : run<Path>("canvas.add", { label: item.label, at: pair(at), into }));
  if (!path) return;
  leaveFit();
  welcome(path);
  if (item.kind === "equipment" && useApp.getState().design.time?.horizon == null) offerSchedule();
}

/** What would take the item if it were dropped here: a frame, or for a choice also a process or its option. */
function takerAt(item: Item, onPage: Point): Path | undefined {
  if (!isOverCanvas(onPage) || (item.kind !== "choice" && item.kind !== "process")) return undefined;
  const under = itemAt(onPage);
  return item.kind === "choice" && under && takesChoices(under) ? under : optionAt(toCanvas(onPage), canvas().boxes)?.path;
}

async function addInView(item: Item): Promise<void> {
  showPane("canvas");
  await add(item, freeSpot(middleOfView(), item.kind === "choice" ? { width: 172, height: 226 } : { width: 132, height: 70 }, footprints()));
  bringIntoView(useApp.getState().selection);
}

function Tile({ item }: { item: Item }) {
  const [ghost, setGhost] = useState<Point | null>(null);
  const symbol = <Symbol name={item.label.toLowerCase()} size={26} />;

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
      <button className="tile" data-item={item.label} aria-label={`Add ${item.label}`} title={item.hint} onPointerDown={drag} onClick={() => addInView(item)}>
        {symbol}
        {item.label}
      </button>
      {ghost && <div className="tile ghost" style={{ left: ghost.x, top: ghost.y }}>{symbol}</div>}
    </>
  );
}

function Palette() {
  return (
    <>
      <h2 className="caption pane-title">Palette</h2>
      <div className="palette">{usePalette((state) => state.items).map((item) => <Tile key={item.label} item={item} />)}</div>
    </>
  );
}

addPane({ id: "palette", area: "palette", title: "Palette", component: Palette });
onReady(async () => usePalette.setState({ items: (await run<Item[]>("canvas.palette")) ?? [] }));
