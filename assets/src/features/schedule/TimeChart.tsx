// A chart over a schedule's time, with the cursor across it. On a unit's row, a drag moves a batch or adds downtime.
import "./schedule.css";
import { useEffect, useReducer, useRef, useState } from "react";
import type { PointerEvent } from "react";
import { Chart } from "../../ui";
import type { PlotView } from "../../ui/Chart";
import { useResults } from "../results/store";
import { changeSchedule } from "./changes";
import { horizonOf, snapped, timeText, usePlay } from "./film";
import type { Film } from "./film";
import { PlayBar } from "./PlayBar";

/** As charts/gantt.py tags the figure. Heights are on its vertical scale. */
interface Row {
  equipment: string;
  unit: number;
  top: number;
  bottom: number;
}

/** With an `index` it moves that batch, and otherwise marks downtime. */
interface Drag {
  index?: number;
  row: Row;
  start: number;
  end: number;
}

const LEAST_DRAG = 4;

function Cursor({ plot: { frame } }: { plot: PlotView }) {
  const time = usePlay((state) => state.time);
  const left = frame.x_scale.compute(time ?? 0);
  const isInSight = time !== null && frame.bbox.left <= left && left <= frame.bbox.right;
  return isInSight && <div className="time-cursor" style={{ left, top: frame.bbox.top, height: frame.bbox.height }} />;
}

function Ghost({ drag: { index, row, start, end }, plot: { frame }, film }: { drag: Drag; plot: PlotView; film: Film }) {
  const [[left, right], [top, bottom]] = [[start, end].map((time) => frame.x_scale.compute(time)), [row.top, row.bottom].map((y) => frame.y_scale.compute(y))];
  return (
    <div className="gantt-ghost" data-downtime={index === undefined} style={{ left, top, width: right - left, height: bottom - top }}>
      <span>{index === undefined ? `Down ${start} to ${timeText(film, end)}` : `${film.runs[index].process} at ${timeText(film, start)}`}</span>
    </div>
  );
}

export function TimeChart({ item, label, hasRows }: { item: unknown; label: string; hasRows: boolean }) {
  const film = usePlay((state) => state.film);
  const sheet = useRef<HTMLDivElement>(null);
  const [plot, setPlot] = useState<PlotView | null>(null);
  const [drag, setDrag] = useState<Drag | null>(null);
  const [pointer, setPointer] = useState("");
  const [, repaint] = useReducer((count: number) => count + 1, 0);
  useEffect(() => void plot?.repainted.connect(repaint), [plot]);

  function under({ clientX, clientY }: { clientX: number; clientY: number }) {
    const [{ frame, model }, box] = [plot!, sheet.current!.getBoundingClientRect()];
    const [x, y] = [clientX - box.left, frame.y_scale.invert(clientY - box.top)];
    const row = (model.tags as Row[]).find(({ top, bottom }) => top - 2 <= y && y <= bottom + 2);
    const time = frame.x_scale.invert(x);
    const index = film!.runs.findIndex((each) => each.equipment === row?.equipment && each.unit === row.unit && each.start <= time && time < each.end);
    return { row: frame.bbox.left <= x && x <= frame.bbox.right ? row : undefined, time, index };
  }

  function press(down: PointerEvent) {
    const first = plot && film && down.button === 0 ? under(down) : null;
    if (!film || !first?.row) return;
    // Bokeh would pan.
    down.stopPropagation();
    const batch = down.shiftKey ? undefined : film.runs[first.index];
    let latest: Drag | null = null;
    const listening = new AbortController();

    function follow(move: MouseEvent) {
      if (!latest && Math.hypot(move.clientX - down.clientX, move.clientY - down.clientY) < LEAST_DRAG) return;
      const now = under(move);
      if (batch) {
        const length = batch.end - batch.start;
        const start = snapped(film!, Math.min(batch.start + now.time - first!.time, horizonOf(film!) - length));
        latest = { index: first!.index, row: now.row ?? latest?.row ?? first!.row!, start, end: start + length };
      } else {
        const [start, end] = [first!.time, now.time].map((time) => snapped(film!, time)).sort((a, b) => a - b);
        latest = { row: first!.row!, start, end };
      }
      setDrag(latest);
    }

    function finish(isDropped: boolean) {
      listening.abort();
      setDrag(null);
      if (!isDropped || !latest || latest.start >= latest.end) return;
      const { index, row: { equipment, unit }, start, end } = latest;
      const change = { equipment, unit, start, now: snapped(film!, usePlay.getState().time ?? 0) };
      void (batch ? changeSchedule("schedule.move", { ...change, index }) : changeSchedule("schedule.down", { ...change, end }));
    }

    const { signal } = listening;
    addEventListener("pointermove", follow, { signal });
    addEventListener("pointerup", () => finish(true), { signal });
    addEventListener("keydown", ({ key }) => key === "Escape" && finish(false), { signal });
  }

  function hover(move: PointerEvent) {
    const { row, index } = plot && film ? under(move) : { row: undefined, index: -1 };
    setPointer(!row ? "" : index >= 0 && !move.shiftKey ? "grab" : "col-resize");
  }

  return (
    <div className="time-chart">
      <div className="play-row">
        <PlayBar replans={hasRows} onPlay={() => useResults.setState({ withFlowsheet: true })} />
        {hasRows && <p className="muted">Drag a batch to pin it, or Shift-drag a row for downtime. What starts before the cursor stays.</p>}
      </div>
      <div className="time-scroll">
        <div ref={sheet} className="time-sheet" style={{ cursor: pointer }} onPointerDownCapture={press} onPointerMove={hover}>
          <Chart item={item} label={label} onView={setPlot} />
          {plot && <Cursor plot={plot} />}
          {plot && film && drag && <Ghost drag={drag} plot={plot} film={film} />}
        </div>
      </div>
    </div>
  );
}
