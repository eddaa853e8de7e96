import { useState } from "react";
import { Button, Checkbox } from "../../ui";
import { openResults, useShown } from "./parts";
import { openRun } from "./store";
import type { Study } from "./store";

/** A column for each run. */
export function Comparison({ study: { kind, runs, goal, rows = [] } }: { study: Study }) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = useShown(kind);
  return (
    <table className="table study-comparison" aria-label="Runs side by side">
      <thead>
        <tr>
          <th className="study-wide"><Checkbox label="Also what is the same" checked={showsAll} onChange={setShowsAll} /></th>
          {runs.map(({ label }, at) => (
            <th key={at} className="number">
              <Button small variant="quiet" aria-pressed={at === shown} title="Show it on the canvas" onClick={() => openRun(kind, at)}>{label}</Button>
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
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
      </tbody>
    </table>
  );
}
