import { ChevronLeft, ChevronRight, X } from "lucide-react";
import { run } from "../../core";
import { Field, IconButton, NumberField, Table } from "../../ui";
import { Layout, Runs, Start } from "./parts";
import { showRun, useStudies } from "./store";
import type { Study } from "./store";

type Ranking = Study & { leftOut?: { name: string; reason: string }[] };

function LeftOut({ study: { leftOut = [] } }: { study: Ranking }) {
  if (leftOut.length === 0) return null;
  return (
    <Table label="Left out" headings={["Left out", "Why"]}>
      {leftOut.map(({ name, reason }) => (
        <tr key={name}>
          <td>{name}</td>
          <td className="muted">{reason}</td>
        </tr>
      ))}
    </Table>
  );
}

export function Alternatives() {
  const count = useStudies((state) => state.count);
  const controls = (
    <>
      <Field label="How many designs" hint="An idle unit does not make a new design.">
        <NumberField label="How many designs" value={count} onCommit={(typed) => useStudies.setState({ count: typed })} />
      </Field>
      <Start kind="alternatives" options={() => ({ count: useStudies.getState().count })}>Find the best designs</Start>
    </>
  );
  return (
    <Layout kind="alternatives" controls={controls} question="What else is good?" hint="Ranks the designs that differ in structure. Pick one to see it on the canvas.">
      {(study) => (
        <>
          <Runs study={study} label="Best designs" />
          <LeftOut study={study} />
        </>
      )}
    </Layout>
  );
}

/** Steps through a study's runs from the canvas, whichever tab is open below it. */
export function Browser() {
  const shown = useStudies((state) => state.shown);
  const study = useStudies(({ last }) => shown && last[shown.kind]);
  const each = shown && study?.runs[shown.index];
  if (!shown || !study || !each) return null;
  const { kind, index } = shown;
  return (
    <div className="study-browser" role="group" aria-label="Run on show">
      <IconButton small icon={ChevronLeft} label="Previous run" disabled={index === 0} onClick={() => showRun(kind, index - 1)} />
      <strong className="clipped">{each.label}</strong>
      <span className="muted">{study.goal}</span>
      {each.objective}
      <IconButton small icon={ChevronRight} label="Next run" disabled={index === study.runs.length - 1} onClick={() => showRun(kind, index + 1)} />
      <IconButton small icon={X} label="Stop showing this run" onClick={() => run("results.back")} />
    </div>
  );
}
