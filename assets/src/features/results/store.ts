import { Check } from "lucide-react";
import type { ComponentType } from "react";
import { create } from "zustand";
import { afterEntries, call, keepOverReload, on, run, setMarks, showPane, toast, useApp } from "../../core";
import type { Mark, Path, Problem } from "../../core";

/** A name and a value with its unit, such as ["Bound", "2,100 $"]. */
export type Figure = [name: string, value: string];

export interface Status {
  code: "optimal" | "feasible" | "infeasible" | "unbounded" | "no_solution" | "relaxation";
  label: string;
  sentence: string;
  figures: Figure[];
  /** The first of the figures, in full. */
  digits: string[];
  notes: string[];
}

export interface Answer {
  id: number;
  /** Empty for the answer of a plain solve. */
  label: string;
  status: Status;
  objective: number | null;
  isStale: boolean;
  hasLatest: boolean;
  isSchedule: boolean;
  hasConflict: boolean;
  views: { id: string; title: string; hasChart: boolean; variants: string[] }[];
  marks: [path: Path, kind: "unused" | "taken" | "size", text: string][];
}

interface Results {
  answer: Answer | null;
  /** The objective of the solve before this one. */
  previous: Figure | null;
  /** The figures of a solve that is running. */
  progress: Figure[] | null;
  isStopping: boolean;
  /** What kept the last solve from giving an answer. */
  problems: Problem[];
  /** The view that the user chose, which later answers keep if they have it. */
  view: string | null;
  asTable: boolean;
  /** Whether the canvas stays above a chart. */
  withFlowsheet: boolean;
}

export const useResults = create<Results>(() => ({
  answer: null,
  previous: null,
  progress: null,
  isStopping: false,
  problems: [],
  view: null,
  asTable: false,
  withFlowsheet: false,
}));

export const diagnoses: ComponentType[] = [];

/** Adds to what the Results show when a solve ends with no design. */
export const addDiagnosis = (component: ComponentType): void => void diagnoses.push(component);

/** The view that is the canvas itself. */
export const FLOWSHEET = "flowsheet";

export function showView(view: string): void {
  useResults.setState({ view, asTable: false });
  showPane("results");
}

/** The view in front. Until one is chosen, a steady plant opens on its flowsheet, and the rest on their first chart. */
export function useFrontView(): string | undefined {
  const isSteadyPlant = useApp(({ design: { time, materials } }) => time?.horizon == null && time?.periods == null && Object.keys(materials ?? {}).length > 0);
  return useResults(({ answer, view }) => {
    const ids = answer?.views.map(({ id }) => id) ?? [];
    const wanted = [view, isSteadyPlant ? FLOWSHEET : ids.find((id) => id !== FLOWSHEET)];
    return wanted.find((id) => id && (ids.length > 0 ? ids.includes(id) : id === FLOWSHEET)) ?? ids[0];
  });
}

export const solve = (): void => afterEntries(start);

function start(): void {
  const { answer, progress } = useResults.getState();
  const isComparable = answer?.isStale && !answer.label && answer.status.code === "optimal";
  if (!progress) useResults.setState({ previous: isComparable ? answer.status.figures[0] : null });
  useResults.setState({ progress: [], isStopping: false, problems: [] });
  showPane("results");
  call("solve.start").catch((error: Error) => {
    useResults.setState({ progress: null });
    toast(error.message, "bad");
  });
}

export function stop(): void {
  useResults.setState({ isStopping: true });
  void run("solve.stop");
}

function markOf([path, kind, text]: Answer["marks"][number]): Mark {
  if (kind === "unused") return { path, fade: true };
  // A badge would cover the small chip of a process's own option.
  if (kind === "taken") return { path, tone: "good", icon: path[0] === "choices" ? Check : undefined, title: "Taken", highlight: true };
  return { path, tone: "muted", text, title: `In the answer: ${text}` };
}

function setAnswer(answer: Answer | null): void {
  useResults.setState({ answer });
  setMarks("results", answer && !answer.isStale ? answer.marks.map(markOf) : []);
}

on<Answer | null>("results.answer", (answer) => {
  if (!answer) useResults.setState({ view: null, asTable: false, previous: null });
  if (answer?.label) useResults.setState({ problems: [] });
  setAnswer(answer);
});
on<boolean>("results.stale", (isStale) => {
  const { answer } = useResults.getState();
  setAnswer(answer && { ...answer, isStale });
});
on<Figure[]>("solve.progress", (progress) => useResults.setState({ progress }));
on<Problem[]>("solve.ended", (problems) => useResults.setState({ progress: null, isStopping: false, problems }));
on("lost", () => useResults.setState({ progress: null }));
keepOverReload("results", useResults, ["view", "asTable", "withFlowsheet", "previous"]);
