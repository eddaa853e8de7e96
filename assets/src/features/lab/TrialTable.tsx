import { Badge, numeric, Spinner, Table } from "../../ui";
import { MEASURES, nameOf } from "./state";
import type { Comparison, Measure, Trial } from "./state";

type Column = Measure | "objective";

const HEADINGS: Record<Column, string> = { ...MEASURES, objective: "Objective" };
const HINTS: Partial<Record<Column, string>> = {
  relaxation: "The optimum with every whole number relaxed",
  relaxation_gap: "How far the relaxation is from the objective",
  area: "Of the relaxation's projection",
};
const COLUMNS: Column[] = ["binaries", "continuous", "constraints", "relaxation", "relaxation_gap", "objective", "nodes", "seconds"];
const UNPROVED: Record<string, string> = { infeasible: "infeasible", unbounded: "unbounded", no_solution: "none found" };

const percent = (share: number): string =>
  share > 100 ? "over 10,000%" : share.toLocaleString("en", { style: "percent", maximumFractionDigits: share < 1 ? 1 : 0 });

function cell(trial: Trial, column: Column) {
  const value = trial[column];
  if (value === null) return column === "objective" ? UNPROVED[trial.status] : "";
  if (column === "relaxation_gap") return percent(value);
  if (column === "seconds") return value.toFixed(2);
  const digits = Math.abs(value) < 1e4 ? { maximumSignificantDigits: column === "area" ? 4 : 5 } : { maximumFractionDigits: 0 };
  const text = (Math.abs(value) < 1e-9 ? 0 : value).toLocaleString("en", digits);
  if (column !== "objective" || trial.status === "optimal") return text;
  return (
    <>
      <Badge tone="warning">{trial.gap === null ? "not proved" : `gap ${percent(trial.gap)}`}</Badge> {text}
    </>
  );
}

/** Each different note once, with the trials that made it. */
function Notes({ trials }: { trials: Trial[] }) {
  return [...new Set(trials.flatMap((trial) => trial.notes))].map((note) => {
    const own = trials.filter((trial) => trial.notes.includes(note));
    const isShared = own.length === trials.filter((trial) => !trial.reason).length;
    return (
      <p key={note} className="lab-note">
        {note} {!isShared && <span className="muted">({own.map(nameOf).join("; ")})</span>}
      </p>
    );
  });
}

export function TrialTable({ comparison: { planned, trials, state, axes } }: { comparison: Comparison }) {
  const columns: Column[] = axes.length > 0 ? [...COLUMNS, "area"] : COLUMNS;

  function cells(at: number) {
    const trial = trials[at];
    if (trial && !trial.reason) {
      return columns.map((column) => (
        <td key={column} className="number">
          {cell(trial, column)}
        </td>
      ));
    }
    const pending = state === "done" ? "Not run" : at === trials.length ? <Spinner label="Running" /> : "";
    return (
      <td colSpan={columns.length} className="muted lab-reason">
        {trial?.reason ?? pending}
      </td>
    );
  }

  return (
    <div className="lab-table">
      <Notes trials={trials} />
      <Table label="Comparison" headings={["Method", "Form", ...columns.map((column) => numeric(HEADINGS[column], HINTS[column]))]}>
        {planned.map((pair, at) => (
          <tr key={nameOf(pair)}>
            <th scope="row">{pair.method}</th>
            <td>{pair.form}</td>
            {cells(at)}
          </tr>
        ))}
      </Table>
    </div>
  );
}
