import { create } from "zustand";
import { afterEntries, on, run, showPane, useApp } from "../../core";
import type { Path, Problem } from "../../core";

export type Role = "locked" | "open" | "draw";

export interface Row {
  path: Path;
  label: string;
  role: Role;
  inherited: boolean;
  asked: boolean | null;
}

export interface Question {
  path: Path;
  label: string;
  answers: string[];
  given: string | null;
  isDecided: boolean;
}

interface Texts {
  task: string;
  hints: string[];
}

export type TeachersOutline = Texts & { reader: "teacher"; rows: Row[] };
export type StudentsOutline = Texts & { reader: "student"; locked: Path[]; questions: Question[] };

export interface Verdict {
  status: "solved" | "suboptimal" | "infeasible" | "differs" | "unfinished" | "altered" | "unchecked";
  headline: string;
  feasible: boolean | null;
  objective: number | null;
  optimum: number;
  shortfall: number | null;
  gap: number | null;
  findings: Problem[];
  notes: string[];
}

interface ExerciseState {
  outline: TeachersOutline | StudentsOutline | null;
  verdict: Verdict | null;
  /** The content revision that the verdict is of. */
  checked: number;
  isChecking: boolean;
  hintsShown: number;
}

export const useExercise = create<ExerciseState>(() => ({ outline: null, verdict: null, checked: 0, isChecking: false, hintsShown: 0 }));

export const ROLES: { value: Role; label: string }[] = [
  { value: "locked", label: "Locked" },
  { value: "open", label: "Open to edits" },
  { value: "draw", label: "Left out, to draw" },
];

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

export const check = (): void => afterEntries(askForVerdict);

async function askForVerdict(): Promise<void> {
  const { contentRevision, opened } = useApp.getState();
  useExercise.setState({ isChecking: true });
  const verdict = await run<Verdict>("exercise.check");
  useExercise.setState({ isChecking: false });
  if (verdict && useApp.getState().opened === opened) useExercise.setState({ verdict, checked: contentRevision });
}

useApp.subscribe((now, before) => {
  if (now.opened !== before.opened) useExercise.setState({ outline: null, verdict: null, hintsShown: 0 });
});

on<ExerciseState["outline"]>("exercise", (outline) => {
  if (outline && !useExercise.getState().outline) showPane("exercise");
  useExercise.setState({ outline });
});
