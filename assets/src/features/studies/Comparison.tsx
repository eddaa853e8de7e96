import { useState } from "react";
import { Button, Checkbox, numeric, Table } from "../../ui";
import { openResults, useShown } from "./parts";
import { openRun } from "./store";
import type { Study } from "./store";

/** A column for each run. */
export function Comparison({ study: { kind, runs, goal, rows = [] } }: { study: Study }) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = useShown(kind);
  const corner = { className: "study-wide", children: <Checkbox label="Also what is the same" checked={showsAll} onChange={setShowsAll} /> };
  const openers = runs.map(({ label }, at) => (
    <Button small variant="quiet" aria-pressed={at === shown} title="Show it on the canvas" onClick={() => openRun(kind, at)}>{label}</Button>
  ));
  return (
    <Table label="Runs side by side" className="study-comparison" headings={[corner, ...openers.map((opener) => numeric(opener))]}>
      <tr className="study-objective">
        <th scope="row">{goal}</th>
        {runs.map(({ objective, digits, status, hasDesign }, at) => (
          <td key={at} className="number" title={digits}>{objective}{hasDesign && status !== "Optimal" && <span className="muted"> (not proved)</span>}</td>
        ))}
      </tr>
      {rows.filter(({ differs }) => differs || showsAll).map(({ group, label, cells }) => (
        <tr key={`${group} ${label}`}>
          <th scope="row"><span className="muted">{group}</span> {label}</th>
          {cells.map((cell, at) => <td key={at} className="number">{cell}</td>)}
        </tr>
      ))}
      <tr>
        <td />
        {runs.map(({ label }, at) => (
          <td key={at} className="number">
            <Button small aria-label={`Results of ${label}`} onClick={() => openResults(kind, at)}>Results</Button>
          </td>
        ))}
      </tr>
    </Table>
  );
}
