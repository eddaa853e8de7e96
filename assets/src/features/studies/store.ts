import { Minus, Plus } from "lucide-react";
import { create } from "zustand";
import { afterEntries, call, keepOverReload, on, run, setMarks, useApp } from "../../core";
import type { Mark, Path } from "../../core";
import { FLOWSHEET, showView, useResults } from "../results/store";

/** The id of a study's pane, which is also its name in Python. */
export type Kind = string;

/** One solve. `cost`, `added` and `removed` are against the study's first. */
export interface Run {
  label: string;
  objective: string;
  digits: string;
  status: string;
  hasDesign: boolean;
  cost: string;
  added: string[];
  removed: string[];
  taken: string[];
  reason: string;
}

export interface Study {
  kind: Kind;
  isRunning: boolean;
  isStopped: boolean;
  error: string;
  progress: string;
  goal: string;
  notes: string[];
  runs: Run[];
  rows?: { group: string; label: string; differs: boolean; cells: string[] }[];
  limits?: { path: Path; words: string; value: string; tightened: string }[];
  winners?: { name: string; traits: string }[];
  switches?: string[];
}

/** A number that a sweep or a scenario can change. */
export interface Choosable {
  key: string;
  label: string;
  value: number | null;
}

export type Typed = number | string | null;

export interface Axis extends Choosable {
  from: Typed;
  to: Typed;
  points: Typed;
}

interface OfOneDesign {
  last: Partial<Record<Kind, Study>>;
  stale: Kind[];
  refusal: string;
  shown: { kind: Kind; index: number; answer: number } | null;
  /** What the design that is held for re-runs takes. */
  fixed: string[] | null;
  axes: Axis[];
}

const FRESH: OfOneDesign = { last: {}, stale: [], refusal: "", shown: null, fixed: null, axes: [] };

export const useStudies = create<OfOneDesign & { count: Typed; scheduler: string }>(() => ({
  ...FRESH,
  count: 5,
  scheduler: "",
}));

export const useRunning = () => useStudies(({ last }) => Object.values(last).find((study) => study?.isRunning));

export function startStudy(kind: Kind, options: object = {}): void {
  useStudies.setState({ refusal: "" });
  afterEntries(() =>
    call("studies.start", { kind, scheduler: useStudies.getState().scheduler, ...options }).catch((error: Error) => useStudies.setState({ refusal: error.message })),
  );
}

// A word on an option would run into the word on the process in it.
const badge = (path: Path, icon: Mark["icon"], text: string) => (path.at(-2) === "options" ? { icon } : { text });

export async function showRun(kind: Kind, index: number): Promise<void> {
  const changes = await run<{ added: Path[]; removed: Path[] }>("studies.show", { kind, index });
  const { answer } = useResults.getState();
  if (!changes || !answer) return;
  const first = useStudies.getState().last[kind]?.runs[0].label;
  const added = changes.added.map((path): Mark => ({ path, tone: "good", ...badge(path, Plus, "added"), title: `Not in ${first}`, highlight: true }));
  const removed = changes.removed.map((path): Mark => ({ path, tone: "warning", ...badge(path, Minus, "dropped"), title: `Only in ${first}` }));
  useStudies.setState({ shown: { kind, index, answer: answer.id } });
  setMarks("studies", answer.isStale ? [] : [...added, ...removed]);
}

/** As `showRun`, from a study that has the window to itself. */
export const openRun = (kind: Kind, index: number): Promise<void> => showRun(kind, index).then(() => showView(FLOWSHEET));

export function axisOf(number: Choosable, points: Typed = 11): Axis {
  const ends = number.value ? [number.value / 2, number.value * 2].map((end) => Number(end.toPrecision(3))) : [0, 10];
  return { ...number, from: Math.min(...ends), to: Math.max(...ends), points };
}

function forgetShown(): void {
  useStudies.setState({ shown: null });
  setMarks("studies", []);
}

on<Study>("studies.view", (study) => {
  if (study.runs.length === 0 && useStudies.getState().shown?.kind === study.kind) void run("results.back");
  useStudies.setState(({ last }) => ({ last: { ...last, [study.kind]: study } }));
});
on<Kind[]>("studies.stale", (stale) => useStudies.setState({ stale }));
useApp.subscribe(({ opened }, before) => opened !== before.opened && useStudies.setState(FRESH));
useApp.subscribe(({ study }, before) => study !== before.study && useStudies.setState({ refusal: "" }));
useResults.subscribe(({ answer }) => {
  const { shown } = useStudies.getState();
  if (shown && (answer?.id !== shown.answer || answer.isStale)) forgetShown();
});
keepOverReload("studies", useStudies, ["fixed", "axes", "count", "scheduler", "shown"]);
on("reloaded", () => {
  const { shown, last } = useStudies.getState();
  if (shown && last[shown.kind]?.runs[shown.index]) void showRun(shown.kind, shown.index);
  else forgetShown();
});
