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
  rows: { path: Path; cells: string[] }[];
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

export function widthOf({ kind, title, unit }: Column): number {
  const usual = { name: 124, streams: 190, lines: 220, text: 150, names: 150 }[kind] ?? 72;
  return Math.round(Math.min(220, Math.max(usual, Math.max(title.length, unit.length) * 6.6 + 22)));
}
