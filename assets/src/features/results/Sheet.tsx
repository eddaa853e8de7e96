import { ChartGantt, Table2, Workflow } from "lucide-react";
import { useState } from "react";
import { reveal } from "../../core";
import type { CanvasShare, Problem } from "../../core";
import { Button, Empty, Keys, Select } from "../../ui";
import { diagnoses, FLOWSHEET, useFrontView, useResults } from "./store";
import type { Answer } from "./store";
import { View } from "./View";

function Problems({ problems }: { problems: Problem[] }) {
  return (
    <ul className="solve-problems" aria-label="What stops the solve">
      {problems.map(({ message, path }, at) => (
        <li key={at}>{path.length > 0 ? <button type="button" onClick={() => reveal([path])}>{message}</button> : <p>{message}</p>}</li>
      ))}
    </ul>
  );
}

function NoDesign({ answer: { status, hasConflict } }: { answer: Answer }) {
  const isDiagnosed = hasConflict && diagnoses.length > 0;
  return (
    <div className="result-view padded stack">
      {!isDiagnosed && [status.sentence, ...status.notes].map((line, at) => <p key={at}>{line}</p>)}
      {diagnoses.map((Diagnosis, at) => <Diagnosis key={at} />)}
    </div>
  );
}

function Subject({ answer, view }: { answer: Answer; view: Answer["views"][number] }) {
  const asTable = useResults((state) => state.asTable);
  const withFlowsheet = useResults((state) => state.withFlowsheet);
  const [picked, setPicked] = useState<Record<string, string>>({});
  const variant = view.variants.includes(picked[view.id]) ? picked[view.id] : (view.variants[0] ?? "");
  return (
    <>
      <div className="result-heading">
        <h2>{view.title}</h2>
        {view.variants.length > 1 && !(view.hasChart && asTable) && (
          <Select label="Show" value={variant} options={view.variants} onChange={(next) => setPicked({ ...picked, [view.id]: next })} />
        )}
        <span className="grow" />
        {view.hasChart && (
          <Button small variant="quiet" icon={Table2} aria-pressed={asTable} title="The numbers behind this chart" onClick={() => useResults.setState({ asTable: !asTable })}>
            Table
          </Button>
        )}
        <Button small variant="quiet" icon={Workflow} aria-pressed={withFlowsheet} title="Keep the canvas in sight above this" onClick={() => useResults.setState({ withFlowsheet: !withFlowsheet })}>
          With the flowsheet
        </Button>
      </div>
      <View answer={answer} id={view.id} title={view.title} variant={variant} asTable={asTable} />
    </>
  );
}

export function Sheet() {
  const answer = useResults((state) => state.answer);
  const problems = useResults((state) => state.problems);
  const isRunning = useResults((state) => state.progress !== null);
  const front = useFrontView();
  const view = answer?.views.find(({ id }) => id === front);
  if (problems.length > 0) return <Problems problems={problems} />;
  if (isRunning && !view) return <Empty title="Looking for a first design" />;
  if (!answer) {
    return (
      <Empty icon={ChartGantt} title="No results yet">
        Press Solve, or <Keys keys="Mod+Enter" />, to find the best design.
      </Empty>
    );
  }
  return <div className="result-body" data-stale={answer.isStale}>{view ? <Subject answer={answer} view={view} /> : <NoDesign answer={answer} />}</div>;
}

/** What is wrong with a design is read beside the items that it names. */
export function useCanvasShare(): CanvasShare {
  const front = useFrontView();
  return useResults(({ answer, problems, progress, withFlowsheet }) => {
    if (problems.length > 0 || answer?.views.length === 0) return "half";
    if (front === FLOWSHEET) return answer || progress ? "all" : "none";
    return withFlowsheet ? "half" : "none";
  });
}
