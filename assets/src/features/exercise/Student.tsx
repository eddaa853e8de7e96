import { CircleCheck, Lightbulb } from "lucide-react";
import { reveal, run, useApp } from "../../core";
import type { Tone } from "../../core";
import { Badge, Button, Select, Spinner } from "../../ui";
import { classes } from "../../ui/basics";
import { capitalised, check, useExercise } from "./store";
import type { Question, StudentsOutline, Verdict } from "./store";

const TONES: Record<Verdict["status"], Tone> = {
  solved: "good",
  suboptimal: "warning",
  unfinished: "info",
  differs: "warning",
  infeasible: "bad",
  altered: "bad",
  unchecked: "muted",
};

const figure = (value: number, digits = 6): string => value.toLocaleString("en", { maximumSignificantDigits: digits });

function Hints({ hints }: { hints: string[] }) {
  const shown = useExercise((state) => state.hintsShown);
  return (
    <>
      {hints.slice(0, shown).map((hint, at) => (
        <p key={at} className="exercise-hint" ref={at === shown - 1 ? bringIntoView : undefined}>
          <Lightbulb size={15} aria-hidden />
          {hint}
        </p>
      ))}
      {shown < hints.length && (
        <Button small icon={Lightbulb} onClick={() => useExercise.setState({ hintsShown: shown + 1 })}>
          Show hint {shown + 1} of {hints.length}
        </Button>
      )}
    </>
  );
}

function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: "nearest" });
}

function Pin({ question: { path, label, answers, given, isDecided } }: { question: Question }) {
  const unpinned = answers.length === 0 ? "Draw it first" : isDecided && !given ? "No pin needed" : "Not pinned";
  return (
    <label className="row">
      <span className="grow">{capitalised(label)}</span>
      <Select
        label={`Pin ${label}`}
        value={given ?? ""}
        disabled={answers.length === 0}
        options={[{ value: "", label: unpinned }, ...answers]}
        onChange={(answer) => run("exercise.answer", { path, answer: answer || null })}
      />
    </label>
  );
}

function Distance({ verdict: { objective, optimum, shortfall, gap } }: { verdict: Verdict }) {
  const design = useApp((state) => state.design);
  if (objective === null || shortfall === null) return null;
  const goal = design.goal ?? "profit";
  const unit = { profit: design.units?.money, cost: design.units?.money, npv: design.units?.money, makespan: design.units?.time }[goal as string];
  const amount = (value: number) => `${figure(value)} ${unit ?? ""}`.trim();
  const distance = gap === null ? amount(Math.abs(shortfall)) : `${figure(Math.abs(100 * gap), 3)}%`;
  return (
    <p>
      Your {typeof goal === "string" ? goal : "objective"} is <strong>{amount(objective)}</strong>
      {shortfall === 0 ? ", which is the optimum." : `, ${distance} ${shortfall > 0 ? "worse" : "better"} than the optimum of ${amount(optimum)}.`}
    </p>
  );
}

function Outcome({ verdict }: { verdict: Verdict }) {
  const checked = useExercise((state) => state.checked);
  const isStale = useApp((state) => state.contentRevision !== checked);
  return (
    <section className={classes("exercise-verdict", `tone-${isStale ? "muted" : TONES[verdict.status]}`)} role="status" aria-label="Verdict" ref={bringIntoView}>
      <div className="row">
        <h3 className="grow">{verdict.headline}</h3>
        {isStale && <Badge>Out of date</Badge>}
        {!isStale && verdict.feasible !== null && <Badge tone={verdict.feasible ? "good" : "bad"}>{verdict.feasible ? "Feasible" : "Infeasible"}</Badge>}
      </div>
      <Distance verdict={verdict} />
      <ul>
        {verdict.findings.map(({ message, path }, at) => (
          <li key={at}>{path.length > 1 ? <button onClick={() => reveal([path])}>{message}</button> : message}</li>
        ))}
        {verdict.notes.map((note) => (
          <li key={note} className="muted">{note}</li>
        ))}
      </ul>
    </section>
  );
}

export function Student({ outline }: { outline: StudentsOutline }) {
  const { verdict, isChecking } = useExercise();
  return (
    <div className="exercise">
      <div className="stack">
        <div className="exercise-task">
          {(outline.task.trim() || "Press Check to see what is asked.").split(/\n+/).map((line, at) => (
            <p key={at} className={classes(/^\d+\. /.test(line) && "exercise-step")}>{line}</p>
          ))}
        </div>
        <Hints hints={outline.hints} />
      </div>
      <div className="stack">
        {outline.questions.map((question, at) => (
          <Pin key={at} question={question} />
        ))}
        <div className="row">
          <Button variant="primary" icon={CircleCheck} disabled={isChecking} onClick={check}>Check</Button>
          {isChecking ? <Spinner label="Checking" /> : !verdict && <span className="muted">Check as often as you like.</span>}
        </div>
        {verdict && !isChecking && <Outcome verdict={verdict} />}
      </div>
    </div>
  );
}
