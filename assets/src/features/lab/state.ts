import { create } from "zustand";
import { afterEntries, call, keepOverReload, on, run, useApp } from "../../core";
import { useLatest } from "../../core/useReply";

export interface Pair {
  method: string;
  form: string;
}

/** `outline`, `iterations` and `tree` count what there is to draw. */
export interface Trial extends Pair, Record<Measure | "objective" | "gap", number | null> {
  status: string;
  reason: string | null;
  notes: string[];
  outline: number;
  iterations: number;
  tree: number;
}

export interface Comparison {
  state: "running" | "stopping" | "done";
  failure: string | null;
  isStale: boolean;
  planned: Pair[];
  trials: Trial[];
  axes: string[];
  hasEveryRegion: boolean;
}

export const MEASURES = {
  binaries: "Binaries",
  continuous: "Continuous",
  constraints: "Constraints",
  relaxation: "Relaxation",
  relaxation_gap: "Root gap",
  nodes: "Nodes",
  seconds: "Seconds",
  area: "Area",
};
export type Measure = keyof typeof MEASURES;
export type View = "table" | "chart" | "regions" | "iterations" | "tree";

interface LabState {
  catalogue: { methods: Record<string, string>; forms: Record<string, string> } | null;
  methods: string[];
  forms: string[];
  steps: string[][];
  /** Null until the user picks them. */
  axes: string[] | null;
  bigM: number | null;
  seconds: number;
  comparison: Comparison | null;
  view: View;
  measure: Measure;
  picked: string;
}

export const AUTOMATIC = "auto";

export const useLab = create<LabState>(() => ({
  catalogue: null,
  methods: [],
  forms: ["nested", "single-level"],
  steps: [],
  axes: null,
  bigM: null,
  seconds: 0,
  comparison: null,
  view: "table",
  measure: "relaxation_gap",
  picked: "hull, nested",
}));

on<Comparison | null>("lab.comparison", (comparison) => useLab.setState({ comparison }));
useApp.subscribe((now, before) => now.opened !== before.opened && useLab.setState({ steps: [], axes: null, bigM: null }));
keepOverReload("lab", useLab, ["methods", "forms", "steps", "axes", "bigM", "seconds", "view", "measure", "picked"]);

export const nameOf = ({ method, form }: Pair): string => `${method}, ${form}`;

on<NonNullable<LabState["catalogue"]> & { seconds: number }>("solve.catalogue", (catalogue) => {
  const methods = Object.keys(catalogue.methods).filter((method) => method !== AUTOMATIC);
  useLab.setState({ catalogue, methods, seconds: catalogue.seconds });
});

/** Those that were picked, or else the design's first two variables. */
export function currentAxes(): string[] {
  const variables = Object.keys(useApp.getState().design.variables ?? {});
  return useLab.getState().axes ?? (variables.length >= 2 ? variables.slice(0, 2) : ["", ""]);
}

export const arePair = ([x, y]: string[]): boolean => Boolean(x && y && x !== y);

export function start(): void {
  const { methods, forms, steps, bigM, seconds } = useLab.getState();
  const axes = arePair(currentAxes()) ? currentAxes() : [];
  afterEntries(() => run("lab.start", { methods, forms, steps, axes, seconds, big_m: methods.includes("big-m") ? bigM : null }));
}

export function addStep(names: string[]): void {
  useLab.setState(({ steps }) => ({ steps: [...steps.filter(([first]) => first !== AUTOMATIC), names] }));
}

export interface Offerings {
  choices: string[];
  constraints: string[];
  variables: string[];
}

let asked: { revision: number; answer: Promise<Offerings> } | undefined;

/** What can be picked in the open design. Finding out builds its model, so it is asked once a revision. */
export function useOfferings(): { offered?: Offerings; refusal?: string } {
  const revision = useApp((state) => state.contentRevision);
  const { value: offered, refusal } = useLatest(() => {
    if (asked?.revision !== revision) asked = { revision, answer: call<Offerings>("lab.offerings") };
    asked.answer.catch(() => (asked = undefined));
    return asked.answer;
  }, [revision]);
  return { offered, refusal };
}
