import type { Path } from "../../core";

export interface Column {
  key: string;
  title: string;
  unit: string;
  kind: string;
  editable: boolean;
}

export interface Table {
  table: string;
  columns: Column[];
  rows: { path: Path; cells: string[]; units: Record<string, string> }[];
}

export interface Cell {
  row: number;
  column: number;
}

/** The cells from `top` and `left` up to, and with, `bottom` and `right`. */
export interface Area {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const areaOf = (first: Cell, second: Cell): Area => ({
  top: Math.min(first.row, second.row),
  left: Math.min(first.column, second.column),
  bottom: Math.max(first.row, second.row),
  right: Math.max(first.column, second.column),
});

export const holds = (area: Area, { row, column }: Cell): boolean =>
  area.top <= row && row <= area.bottom && area.left <= column && column <= area.right;

export const blockOf = ({ rows }: Table, { top, left, bottom, right }: Area): string[][] =>
  rows.slice(top, bottom + 1).map(({ cells }) => cells.slice(left, right + 1));

const quoted = (cell: string): string => (/["\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);

/** A spreadsheet would run a cell that starts like a formula, so such text gets a space, which a paste drops. */
const inert = (cell: string): string => (/^[=+@-]/.test(cell) && Number.isNaN(Number(cell)) ? ` ${cell}` : cell);

export const asClipboardText = (block: string[][]): string => block.map((cells) => cells.map(inert).map(quoted).join("\t")).join("\n");

const WIDEST = 260;

/** A number that is cut short reads as another, so each column fits what it holds. */
export function widthsOf({ columns, rows }: Table): number[] {
  return columns.map(({ key, kind, title, unit }, at) => {
    const longest = rows.reduce((most, { cells, units }) => Math.max(most, cells[at].length + (units[key]?.length ?? 0)), 0);
    const heading = Math.max(title.length, unit.length) * 6.6;
    return Math.round(Math.min(WIDEST, Math.max(kind === "number" ? 50 : 100, heading, longest * (kind === "number" ? 8.6 : 7.4)) + 22));
  });
}
