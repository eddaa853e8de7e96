import "./results.css";
import { ChartGantt, CircleAlert, Download, Table2, X } from "lucide-react";
import { addPane, reveal } from "../../core";
import type { Problem } from "../../core";
import { Badge, Button, Empty, IconButton, Keys, MenuButton, Spinner, Tabs } from "../../ui";
import { answerExports } from "../exchange/downloads";
import { addInspectorSection } from "../inspector";
import { ItemFacts } from "./ItemFacts";
import { ProgressLine, StatusLine } from "./StatusLine";
import { diagnoses, useResults } from "./store";
import type { Answer } from "./store";
import { View } from "./View";

function Problems({ problems }: { problems: Problem[] }) {
  return (
    <>
      <div className="status-line tone-bad" role="status" aria-label="Solver status" data-status="refused">
        <strong><CircleAlert size={16} aria-hidden />Not solved</strong>
        <span className="grow muted">{problems.some(({ path }) => path.length > 0) && "Click a problem to go to its item."}</span>
        <IconButton small icon={X} label="Dismiss" onClick={() => useResults.setState({ problems: [] })} />
      </div>
      <ul className="solve-problems" aria-label="What stops the solve">
        {problems.map(({ message, path }, at) => (
          <li key={at}>{path.length > 0 ? <button type="button" onClick={() => reveal([path])}>{message}</button> : <p>{message}</p>}</li>
        ))}
      </ul>
    </>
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

function Views({ answer }: { answer: Answer }) {
  const chosen = useResults((state) => state.view);
  const asTable = useResults((state) => state.asTable);
  const view = answer.views.find(({ id }) => id === chosen) ?? answer.views[0];
  return (
    <>
      {answer.status.notes.length > 0 && (
        <div className="result-notes">{answer.status.notes.map((note, at) => <p key={at}>{note}</p>)}</div>
      )}
      <div className="result-tabs">
        <Tabs label="Results" variant="pills" tabs={answer.views} value={view.id} onChange={(id) => useResults.setState({ view: id, asTable: false })} />
        <span className="grow" />
        {view.hasChart && (
          <Button small variant="quiet" icon={Table2} aria-pressed={asTable} title="The numbers behind this chart" onClick={() => useResults.setState({ asTable: !asTable })}>
            Table
          </Button>
        )}
        <MenuButton small variant="quiet" icon={Download} entries={answerExports}>Export</MenuButton>
      </div>
      <View answer={answer} id={view.id} title={view.title} asTable={asTable} />
    </>
  );
}

function Progress() {
  return <ProgressLine figures={useResults((state) => state.progress) ?? []} />;
}

function Results() {
  const answer = useResults((state) => state.answer);
  const problems = useResults((state) => state.problems);
  const isRunning = useResults((state) => state.progress !== null);
  if (problems.length > 0) return <Problems problems={problems} />;
  if (!answer && !isRunning) {
    return (
      <Empty icon={ChartGantt} title="No results yet">
        Press Solve, or <Keys keys="Mod+Enter" />, to find the best design.
      </Empty>
    );
  }
  return (
    <>
      {isRunning ? <Progress /> : answer && <StatusLine answer={answer} />}
      <div className="result-body" data-stale={answer?.isStale}>
        {answer?.views.length ? <Views answer={answer} /> : isRunning ? <Empty title="Looking for a first design" /> : answer && <NoDesign answer={answer} />}
      </div>
    </>
  );
}

function TabBadge() {
  const isRunning = useResults((state) => state.progress !== null);
  const isStale = useResults((state) => state.answer?.isStale);
  if (isRunning) return <Spinner label="solving" />;
  return isStale ? <Badge tone="warning">out of date</Badge> : null;
}

addInspectorSection({ place: "foot", component: ItemFacts });
addPane({ id: "results", area: "dock", title: "Results", icon: ChartGantt, order: 20, component: Results, badge: TabBadge });
