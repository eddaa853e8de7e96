import { create } from "zustand";
import { keepOverReload } from "../../core";
import { useReply } from "../../core/useReply";
import { useStudies } from "../studies/store";
import type { Kind, Study, Typed } from "../studies/store";

export interface Listing {
  title: string;
  headings: string[];
  numeric: boolean[];
  rows: string[][];
  /** For each row, the key of the run that it shows. */
  runs: (string | null)[];
  omitted: number;
}

export interface Finding extends Study {
  figures: { name: string; value: string; hint: string }[];
  sentences: string[];
  listings: Listing[];
  keys: { name: string; words: string; run: string }[];
  hasChart: boolean;
  caption: string;
}

interface Choices {
  criteria: string[];
  products: string[];
  spreads: { key: string; label: string; unit: string }[];
  oddsFault: string;
}

const NONE: Choices = { criteria: [], products: [], spreads: [], oddsFault: "" };

export const useChoices = (): Choices => useReply<Choices>("findings.choices").value ?? NONE;

const USUAL = {
  against: "",
  points: 11 as Typed,
  material: "",
  change: 20 as Typed,
  source: "",
  draws: 50 as Typed,
  seed: 0 as Typed,
  isCautious: false,
  worst: 10 as Typed,
  weight: 1 as Typed,
};

export const useBoxes = create(() => USUAL);
keepOverReload("findings", useBoxes, Object.keys(USUAL) as (keyof typeof USUAL)[]);

/** Runs go by key, as their places shift while points come in. It is -1 for one that is gone. */
export const placeOf = (kind: Kind, key: string): number => useStudies.getState().last[kind]?.runs.findIndex((each) => "key" in each && each.key === key) ?? -1;
