// An edit made on the Gantt chart is solved at once, and says what it cost.
import { on, run, toast } from "../../core";
import { solve, useResults } from "../results/store";

let waiting: { label: string; before: number } | null = null;

export async function changeSchedule(command: string, options: Record<string, unknown>): Promise<void> {
  const before = useResults.getState().answer?.objective;
  const label = await run<string>(command, options);
  if (!label) return;
  waiting = before == null ? null : { label, before };
  solve();
}

async function undo(): Promise<void> {
  await run("undo");
  solve();
}

on("solve.ended", async () => {
  const [change, { answer }] = [waiting, useResults.getState()];
  waiting = null;
  if (!change || !answer || answer.isStale) return;
  const outcome = await run<string>("schedule.change", { before: change.before });
  if (outcome) toast(`${change.label}. ${outcome}`, answer.objective === null ? "warning" : "info", { label: "Undo", run: undo });
});
