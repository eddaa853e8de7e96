import { ask } from "../../ui";
import type { Answer } from "../../ui/Dialog";
import { solve, useResults } from "../results/store";

/** Solves, or waits for the solve that is running, and goes on if that gives a design. */
function afterSolving(action: () => void): void {
  if (!useResults.getState().progress) solve();
  if (!useResults.getState().progress) return;
  const stopWaiting = useResults.subscribe(({ progress, answer, problems }) => {
    if (progress) return;
    stopWaiting();
    if (problems.length === 0 && answer?.views.length && !answer.isStale) action();
  });
}

/** Exports at once if there is an answer that is up to date, and otherwise offers to solve first. */
export function withAnswer(save: () => void, canDoWithout: boolean): void {
  const { answer } = useResults.getState();
  if (answer && !answer.isStale) return save();
  const body = answer ? "The design has changed since it was solved, so the answer is out of date." : "The design has not been solved, so there is no answer to export yet.";
  const alone: Answer[] = canDoWithout ? [["Export the design alone", save]] : [];
  ask({ title: "Solve first?", body, width: 480 }, [["Cancel"], ...alone, ["Solve and export", () => afterSolving(save)]]);
}
