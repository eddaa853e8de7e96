// A table to type or paste into. It always has an empty row at its end.
import type { ClipboardEvent, KeyboardEvent } from "react";
import { run } from "../../core";

export interface Box {
  label: string;
  example: string;
  blank: string;
  width: number;
  each: string;
}

interface Props {
  title: string;
  columns: Box[];
  rows: string[][];
  onChange: (rows: string[][]) => void;
}

const isFilled = (row: string[]): boolean => row.some((cell) => cell.trim());

export function Sheet({ title, columns, rows, onChange }: Props) {
  const shown = [...rows.slice(0, rows.findLastIndex(isFilled) + 1), []];

  function write(top: number, left: number, cells: string[][]) {
    const changed = Array.from({ length: Math.max(shown.length, top + cells.length) }, (_, row) => columns.map((_, column) => shown[row]?.[column] ?? ""));
    cells.forEach((line, down) => line.forEach((cell, across) => (changed[top + down][left + across] = cell)));
    onChange(changed);
  }

  async function paste(event: ClipboardEvent, top: number, left: number) {
    const text = event.clipboardData.getData("text/plain");
    if (!/[\t\n]/.test(text.trim())) return;
    event.preventDefault();
    const cells = await run<string[][]>("superstructures.cells", { text });
    if (!cells) return;
    const hasHeading = cells[0].filter((cell, at) => cell.trim().toLowerCase() === columns[left + at]?.label.toLowerCase()).length > cells[0].length / 2;
    // The last column takes whatever is left of a line, so that nothing is dropped unseen.
    const last = columns.length - 1 - left;
    write(top, left, cells.slice(Number(hasHeading)).map((line) => (line.length > last ? [...line.slice(0, last), line.slice(last).join(" ").trim()] : line)));
  }

  function step(event: KeyboardEvent<HTMLInputElement>, row: number, column: number) {
    const by = { ArrowDown: 1, Enter: 1, ArrowUp: -1 }[event.key];
    if (!by) return;
    event.preventDefault();
    event.currentTarget.closest("tbody")!.rows[row + by]?.cells[column].querySelector("input")!.select();
  }

  const total = columns.reduce((sum, { width }) => sum + width, 0);
  return (
    <table className="typed-sheet" aria-label={title}>
      <thead>
        <tr>{columns.map(({ label, width }) => <th key={label} style={{ width: `${(100 * width) / total}%` }}>{label}</th>)}</tr>
      </thead>
      <tbody>
        {shown.map((cells, row) => (
          <tr key={row}>
            {columns.map(({ label, blank }, column) => (
              <td key={label}>
                <input
                  aria-label={`${label}, row ${row + 1}`}
                  value={cells[column] ?? ""}
                  placeholder={isFilled(cells) || blank.startsWith("e.g.") ? blank : ""}
                  spellCheck={false}
                  onChange={({ target }) => write(row, column, [[target.value]])}
                  onPaste={(event) => paste(event, row, column)}
                  onKeyDown={(event) => step(event, row, column)}
                />
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
