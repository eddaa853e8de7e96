import { ArrowLeft, CircleAlert, CircleCheck, CircleDashed, CircleX, History, X } from "lucide-react";
import type { LucideIcon } from "lucide-react";
import { run } from "../../core";
import type { Problem, Tone } from "../../core";
import { Button, IconButton, Spinner } from "../../ui";
import { solve, useResults } from "./store";
import type { Answer, Figure, Status } from "./store";

const LOOKS: Record<Status["code"], [Tone, LucideIcon]> = {
  optimal: ["good", CircleCheck],
  feasible: ["warning", CircleDashed],
  relaxation: ["info", CircleDashed],
  infeasible: ["bad", CircleX],
  unbounded: ["bad", CircleAlert],
  no_solution: ["warning", CircleAlert],
};

function Figures({ figures, digits = [] }: { figures: Figure[]; digits?: string[] }) {
  return (
    <dl className="figures">
      {figures.map(([name, value], at) => (
        <div key={at}>
          <dt>{name}</dt> <dd title={digits[at]}>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function ProgressLine({ figures }: { figures: Figure[] }) {
  const isStopping = useResults((state) => state.isStopping);
  return (
    <div className="status-line tone-info" role="status" aria-live="off" aria-label="Solver status" data-status="running">
      <strong><Spinner />{isStopping ? "Stopping" : "Solving"}</strong>
      <Figures figures={figures} />
    </div>
  );
}

function RefusalLine({ problems }: { problems: Problem[] }) {
  return (
    <div className="status-line tone-bad" role="status" aria-label="Solver status" data-status="refused">
      <strong><CircleAlert size={16} aria-hidden />Not solved</strong>
      <span className="status-sentence">{problems.some(({ path }) => path.length > 0) && "Click a problem to go to its item."}</span>
      <IconButton small icon={X} label="Dismiss" onClick={() => useResults.setState({ problems: [] })} />
    </div>
  );
}

function AnswerLine({ answer }: { answer: Answer }) {
  const { status, label, isStale } = answer;
  const [tone, Icon] = isStale ? (["warning", History] as const) : LOOKS[status.code];
  const [name, before] = useResults((state) => state.previous) ?? [];
  const [[goal, now]] = status.figures;
  const change = !label && name === goal && before !== now ? `It was ${before}. ` : "";
  const sentence = isStale ? "The design has changed since." : change + status.sentence;
  return (
    <div className={`status-line tone-${tone}`} role="status" aria-label="Solver status" title={sentence} data-status={status.code} data-objective={answer.objective}>
      {label && <span className="answer-label clipped" title={label}>{label}</span>}
      <strong><Icon size={16} aria-hidden />{isStale ? "Out of date" : status.label}</strong>
      <Figures figures={isStale ? status.figures.slice(0, -1).slice(0, 1) : status.figures} digits={status.digits} />
      <span className="status-sentence">{answer.views.length > 0 && <span>{sentence}</span>}</span>
      {isStale && <Button small onClick={solve}>Solve again</Button>}
      {label && (
        <Button small icon={ArrowLeft} onClick={() => run("results.back")}>{answer.hasLatest ? "Back to the last solve" : "Close"}</Button>
      )}
    </div>
  );
}

export function StatusLine() {
  const { answer, problems, progress } = useResults();
  if (problems.length > 0) return <RefusalLine problems={problems} />;
  return progress ? <ProgressLine figures={progress} /> : answer && <AnswerLine answer={answer} />;
}

/** For the tab of Results. */
export function StatusDot() {
  const isRunning = useResults((state) => state.progress !== null);
  const tone = useResults(({ answer }) => answer && (answer.isStale ? "warning" : LOOKS[answer.status.code][0]));
  return isRunning ? <Spinner label="solving" /> : tone && <span className={`dot tone-${tone}`} />;
}
