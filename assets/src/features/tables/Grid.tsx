import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { ClipboardEvent, KeyboardEvent, PointerEvent } from "react";
import { call, remove, samePath, select, toast, useApp } from "../../core";
import { Notice } from "../../ui";
import { areaOf, asClipboardText, blockOf, holds, widthsOf } from "./cells";
import type { Cell, Table } from "./cells";

const ROW_HEIGHT = 28;
const HEAD_HEIGHT = 42;
/** Only the rows near the view are drawn, in steps of this many. */
const ROWS_IN_STEP = 15;
const STEPS: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1],
  PageUp: [-15, 0], PageDown: [15, 0], Home: [0, -Infinity], End: [0, Infinity],
};

export function Grid({ sheet }: { sheet: Table }) {
  const { table, columns, rows } = sheet;
  const frame = useRef<HTMLDivElement>(null);
  const selection = useApp((state) => state.selection);
  const [[anchor, reach], setCorners] = useState<Cell[]>([{ row: 0, column: 0 }, { row: 0, column: 0 }]);
  const [typed, setTyped] = useState<string | null>(null);
  const [newNames, setNewNames] = useState<string[]>([]);
  const [refusal, setRefusal] = useState("");
  const [step, setStep] = useState(0);

  const widths = useMemo(() => widthsOf(sheet), [sheet]);
  const edges = (count: number) => widths.slice(0, count).reduce((sum, width) => sum + width, 0);
  const naming = columns.filter(({ kind }) => kind === "name").length;
  const height = rows.length + Number(table !== "periods");
  const area = areaOf(anchor, reach);
  const isNew = (row: number) => row >= rows.length;
  const textOf = ({ row, column }: Cell) => (isNew(row) ? newNames[column] : rows[row].cells[column]) ?? "";
  const canType = ({ row, column }: Cell) => (isNew(row) ? column < naming : columns[column].editable);

  function goTo({ row, column }: Cell, extend = false) {
    const cell = { row: Math.max(0, Math.min(height - 1, row)), column: Math.max(0, Math.min(columns.length - 1, column)) };
    setCorners([extend ? anchor : cell, cell]);
    if (!extend && table !== "periods" && rows[cell.row]) select([rows[cell.row].path]);
  }

  useEffect(() => {
    const row = rows.findIndex(({ path }) => selection.length === 1 && samePath(path, selection[0]));
    if (row >= 0 && row !== anchor.row) goTo({ row, column: anchor.column });
  }, [selection]);

  useEffect(() => {
    if (area.bottom >= height || area.right >= columns.length) goTo(anchor);
  }, [height, columns.length]);

  useLayoutEffect(() => {
    const box = frame.current!;
    const top = reach.row * ROW_HEIGHT;
    box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + ROW_HEIGHT + HEAD_HEIGHT - box.clientHeight));
    box.scrollLeft = Math.min(Math.max(0, edges(reach.column) - edges(1)), Math.max(box.scrollLeft, edges(reach.column + 1) - box.clientWidth));
  }, [reach]);

  async function send(command: string, { row, column }: Cell, rest: object): Promise<boolean> {
    try {
      const notes = await call<string[]>(`tables.${command}`, { table, row, column, ...rest });
      if (notes.length > 0) toast(notes.join("\n"), "info");
      setRefusal("");
      return true;
    } catch (error) {
      setRefusal((error as Error).message);
      return false;
    }
  }

  /** Moves on at once, so that fast typing is not lost, and comes back with the text if it is refused. */
  async function commit(text: string, [down, right]: number[]) {
    const [cell, names] = [anchor, columns.slice(0, naming).map((_, at) => (at === anchor.column ? text : (newNames[at] ?? "")))];
    const adds = isNew(cell.row) && names[naming - 1].trim() !== "";
    setTyped(null);
    goTo({ row: cell.row + down, column: cell.column + right });
    if (isNew(cell.row)) setNewNames(names);
    if (isNew(cell.row) ? !adds : text === textOf(cell)) return setRefusal("");
    const block = [table === "parameters" ? [...names, "0"] : names];
    if (await (adds ? send("fill", { ...cell, column: 0 }, { block }) : send("type", cell, { text }))) return setNewNames(adds ? [] : newNames);
    setCorners([cell, cell]);
    setTyped(text);
  }

  function fillArea(text: string) {
    const left = Math.max(area.left, naming);
    void send("fill", { row: area.top, column: left }, { block: blockOf(sheet, { ...area, left }).map((cells) => cells.map(() => text)) });
  }

  function handleKey(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return;
    const { key, shiftKey } = event;
    const isCommand = event.ctrlKey || event.metaKey;
    const from = shiftKey ? reach : anchor;
    const sideways = anchor.column + (shiftKey ? -1 : 1);
    if (key in STEPS) goTo({ row: from.row + STEPS[key][0], column: from.column + STEPS[key][1] }, shiftKey);
    else if (key === "Tab" && columns[sideways]) goTo({ ...anchor, column: sideways });
    else if (key === "a" && isCommand) setCorners([{ row: Math.max(0, rows.length - 1), column: columns.length - 1 }, { row: 0, column: 0 }]);
    else if (key === "Delete" || key === "Backspace") {
      if (area.right < naming && table !== "periods") void remove(rows.slice(area.top, area.bottom + 1).map(({ path }) => path));
      else fillArea("");
    } else if ((key === "Enter" || key === "F2") && !isCommand && canType(anchor)) setTyped(textOf(anchor));
    else if (key.length === 1 && (!isCommand || event.altKey) && canType(anchor)) setTyped(key);
    else return;
    event.preventDefault();
  }

  function handleTyping(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey) return;
    const back = event.shiftKey ? -1 : 1;
    const move = { Enter: [back, 0], Tab: [0, back], ArrowDown: [1, 0], ArrowUp: [-1, 0], Escape: null }[event.key];
    if (move === undefined) return;
    event.preventDefault();
    if (move) return void commit(typed!, move);
    setTyped(null);
    setRefusal("");
  }

  const wasTyping = useRef(false);
  useLayoutEffect(() => {
    if (wasTyping.current && typed === null && document.activeElement === document.body) frame.current!.focus();
    wasTyping.current = typed !== null;
  });

  function copy(event: ClipboardEvent) {
    if (typed !== null) return;
    event.preventDefault();
    event.clipboardData.setData("text/plain", asClipboardText(blockOf(sheet, area)));
  }

  function paste(event: ClipboardEvent) {
    const text = event.clipboardData.getData("text/plain");
    const isOneCell = !/[\t\n]/.test(text.trim());
    if (!text || (typed !== null && isOneCell)) return;
    event.preventDefault();
    event.stopPropagation();
    setTyped(null);
    if (isOneCell && area.left >= naming && !isNew(area.top)) fillArea(text.trim());
    else void send("paste", { row: area.top, column: area.left }, { text });
  }

  function point(event: PointerEvent, cell: Cell) {
    if (event.buttons !== 1 || (typed !== null && holds(area, cell))) return;
    if (typed !== null) void commit(typed, [cell.row - anchor.row, cell.column - anchor.column]);
    else goTo(cell, event.shiftKey || event.type === "pointerenter");
  }

  function drawCell(cell: Cell) {
    const column = columns[cell.column];
    const isAnchor = cell.row === anchor.row && cell.column === anchor.column;
    const prompt = isNew(cell.row) && cell.column < naming ? `${cell.column === naming - 1 ? "New " : ""}${column.title.toLowerCase()}…` : undefined;
    return (
      <td
        key={column.key}
        role="gridcell"
        id={isAnchor ? "active-cell" : undefined}
        className={`is-${column.kind}`}
        data-prompt={prompt}
        data-unit={(!(isAnchor && typed !== null) && rows[cell.row]?.units[column.key]) || undefined}
        aria-selected={holds(area, cell)}
        aria-readonly={!canType(cell)}
        onPointerDown={(event) => point(event, cell)}
        onPointerEnter={(event) => typed === null && point(event, cell)}
        onDoubleClick={() => typed === null && canType(cell) && setTyped(textOf(cell))}
      >
        {isAnchor && typed !== null ? (
          <input
            autoFocus
            aria-label={column.title}
            aria-invalid={Boolean(refusal)}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
            onKeyDown={handleTyping}
            onBlur={() => !refusal && void commit(typed, [0, 0])}
          />
        ) : (
          textOf(cell) || null
        )}
      </td>
    );
  }

  const first = Math.max(0, Math.min(height, (step - 1) * ROWS_IN_STEP));
  const last = Math.min(height, first + 3 * ROWS_IN_STEP + Math.ceil(innerHeight / ROW_HEIGHT));
  return (
    <>
      <div
        ref={frame}
        className="grid"
        role="grid"
        aria-label="Table"
        aria-rowcount={height + 1}
        aria-activedescendant="active-cell"
        tabIndex={0}
        onScroll={({ currentTarget }) => setStep(Math.floor(currentTarget.scrollTop / ROW_HEIGHT / ROWS_IN_STEP))}
        onKeyDown={handleKey}
        onCopy={copy}
        onPaste={paste}
      >
        <table role="presentation" style={{ width: edges(columns.length) }}>
          <thead>
            <tr role="row" style={{ height: HEAD_HEIGHT }}>
              {columns.map((column, at) => (
                <th key={column.key} role="columnheader" className={`is-${column.kind}`} style={{ width: widths[at] }} title={column.title}>
                  {column.title} <small>{column.unit}</small>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr style={{ height: first * ROW_HEIGHT }} />
            {Array.from({ length: last - first }, (_, at) => first + at).map((row) => (
              <tr key={row} role="row" aria-rowindex={row + 2} style={{ height: ROW_HEIGHT }}>
                {columns.map((_, column) => drawCell({ row, column }))}
              </tr>
            ))}
            <tr style={{ height: (height - last) * ROW_HEIGHT }} />
          </tbody>
        </table>
      </div>
      {refusal && <Notice tone="bad">{refusal}</Notice>}
    </>
  );
}
