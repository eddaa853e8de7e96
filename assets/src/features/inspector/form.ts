import { create } from "zustand";
import { call, has, keyOf, run, samePath, select, toast, useApp } from "../../core";
import type { Path } from "../../core";

/** These mirror designer/app/forms/entries.py. */
export interface Field {
  kind: "field";
  path: Path;
  label: string;
  name: string;
  control: "number" | "series" | "text" | "notes" | "flag" | "select" | "expression" | "equation" | "chemistry" | "range" | "points";
  text: string;
  unit: string;
  hint: string;
  placeholder: string;
  value: string;
  options: [value: string, label: string][];
  misplaced: string;
  series: Series | null;
}

export interface Series {
  spans: [least: number, most: number][];
  summary: string;
}

export interface Span {
  kind: "span";
  label: string;
  low: Field;
  high: Field;
  /** Its control is "range" while the design has one. */
  whole: Field | null;
  hint: string;
}

export interface Link {
  kind: "link";
  label: string;
  path: Path;
  main: Field | null;
  detail: string;
  removes: Path | null;
}

export interface OptionRow extends Omit<Link, "kind"> {
  kind: "option";
  fields: Field[];
}

export interface Adder {
  kind: "adder";
  label: string;
  path: Path;
  names: string[] | null;
}

export interface Grid {
  kind: "grid";
  columns: string[];
  rows: [name: string, cells: (Field | string)[]][];
}

export interface Group {
  kind: "group";
  title: string;
  entries: Entry[];
  hint: string;
  folded: boolean;
  switch: Field | null;
  path: Path | null;
  opens: boolean;
  naming: "" | "typed" | "draft";
}

export interface Curve {
  kind: "curve";
  /** The form that it takes, and then that form's fields. */
  entries: Field[];
}

export type Entry = Field | Span | Link | OptionRow | Adder | Grid | Curve | Group;

export interface Form {
  path: Path;
  noun: string;
  title: string;
  entries: Entry[];
  hint: string;
  renames: boolean;
  crumbs: Link[];
  siblings: Link[];
}

interface Shown {
  form: Form | null;
  /** Changes with the item but not with its name, so that the cursor and what is unfolded outlast a rename. */
  identity: number;
  opened: number;
  /** The item whose name should be ready to type over, once its form is shown. */
  naming: Path | null;
}

export const useForm = create<Shown>(() => ({ form: null, identity: 0, opened: 0, naming: null }));

/** Why entries of the form on show were refused, by setting. */
export const refusals = new Map<string, string>();

function show(form: Form, opened: number): void {
  const before = useForm.getState();
  const old = before.form?.path ?? [];
  const isRenamed = samePath(form.path.slice(0, -1), old.slice(0, -1)) && old.length > 0 && !has(useApp.getState().design, old);
  const isSame = opened === before.opened && (samePath(form.path, old) || isRenamed);
  if (!isSame && refusals.size > 0) {
    toast(`Not changed. ${[...refusals.values()].join("\n")}`, "warning");
    refusals.clear();
  }
  useForm.setState({ form, opened, identity: before.identity + Number(!isSame) });
}

let latest = { wanted: "", loaded: Promise.resolve() };

/** Settles once the form shows the present selection and design. */
export function refreshForm(): Promise<void> {
  const { selection, contentRevision, opened } = useApp.getState();
  const path = selection.length === 1 ? selection[0] : [];
  const wanted = `${opened} ${contentRevision} ${keyOf(path)}`;
  if (wanted !== latest.wanted) {
    const loaded = run<Form>("inspector.form", { path }).then((form) => form && show(form, opened));
    latest = { wanted, loaded };
  }
  return latest.loaded;
}

/** Waits for the new form too, so that a box never flashes its old text. A refusal rejects. */
export async function enter(path: Path, text: string): Promise<void> {
  refusals.delete(keyOf(path));
  await call("inspector.enter", { path, text }).catch((error: Error) => {
    refusals.set(keyOf(path), error.message);
    throw error;
  });
  await refreshForm();
}

/** Selects an item with the cursor in its name. */
export function editName(path: Path): void {
  select([path]);
  useForm.setState({ naming: path });
}
