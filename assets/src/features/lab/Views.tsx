import { run, useApp } from "../../core";
import { Chart, Empty, Select, Spinner, Tabs } from "../../ui";
import { arePair, currentAxes, MEASURES, nameOf, start, useLab, useOfferings } from "./state";
import type { Comparison, Measure, Trial, View } from "./state";
import { TrialTable } from "./TrialTable";
import { useInTurn } from "../../core/useReply";

const TABS: { id: View; title: string }[] = [
  { id: "table", title: "Table" },
  { id: "chart", title: "Chart" },
  { id: "regions", title: "Regions" },
  { id: "iterations", title: "Iterations" },
  { id: "tree", title: "Tree" },
];

/** For each chart: its name, the trials that it can show, and how to get one. */
const CHARTS: Record<Exclude<View, "table">, [label: string, shows: (trial: Trial) => unknown, advice: string]> = {
  chart: ["Methods side by side", (trial) => !trial.reason, "No method has solved the design."],
  regions: ["Projections over the true regions", (trial) => trial.outline, "Choose two different variables above, both with limits."],
  iterations: ["Bounds by iteration", (trial) => trial.iterations, "Compare with cutting-planes or outer-approximation."],
  tree: ["Search tree", (trial) => trial.tree, "Compare with branch-and-bound."],
};

function Axes() {
  const { offered, refusal } = useOfferings();
  useLab((state) => state.axes);
  const axes = currentAxes();
  const options = [...new Set([...(offered?.variables ?? []), ...axes])].filter(Boolean);

  function pick(at: number, name: string) {
    // Picking the other axis's variable swaps the two.
    useLab.setState({ axes: axes.map((old, each) => (each === at ? name : old === name ? axes[at] : old)) });
    if (arePair(currentAxes())) start();
  }

  return ["Across", "Up"].map((label, at) => (
    <Select
      key={label}
      label={label}
      title={refusal ?? label}
      value={axes[at]}
      options={[{ value: "", label: `${label}…`, disabled: true }, ...options]}
      onChange={(name) => pick(at, name)}
    />
  ));
}

function LabChart({ view, picked, trials }: { view: keyof typeof CHARTS; picked: number; trials: Trial[] }) {
  const dark = useApp((state) => state.theme === "dark");
  const measure = useLab((state) => state.measure);
  const count = view === "chart" || view === "regions" ? trials.length : 0;
  const { value: item, isBehind } = useInTurn(() => run("lab.chart", { view, measure, picked, dark }), [view, measure, picked, dark, count, trials[picked].seconds]);
  return (
    <div className="lab-chart" aria-busy={isBehind}>
      <Chart item={item} label={CHARTS[view][0]} />
    </div>
  );
}

function caveat(view: View, comparison: Comparison, trial?: Trial): string {
  if (view === "regions" && !comparison.hasEveryRegion) return "There may be more true regions than those shown.";
  if (view === "tree" && trial && trial.tree < (trial.nodes ?? 0)) return `The first ${trial.tree} of ${trial.nodes} nodes.`;
  return "";
}

export function Views({ comparison }: { comparison: Comparison }) {
  const { view, measure, picked } = useLab();
  const { trials, planned, state } = comparison;
  const fitting = view === "table" ? [] : trials.filter(CHARTS[view][1]);
  const trial = fitting.find((each) => nameOf(each) === picked) ?? fitting.at(0);
  const measures = Object.entries(MEASURES).map(([value, label]) => ({ value: value as Measure, label }));
  return (
    <>
      <div className="lab-bar">
        <Tabs variant="pills" label="Lab views" tabs={TABS} value={view} onChange={(id) => useLab.setState({ view: id as View })} />
        <span className="muted row" role="status">
          {state !== "done" && <Spinner />}
          {trials.length} of {planned.length}
        </span>
        {view === "chart" && <Select label="Measure" value={measure} options={measures} onChange={(value) => useLab.setState({ measure: value })} />}
        {view === "regions" && <Axes />}
        {view !== "chart" && trial && (
          <Select label="Run" value={nameOf(trial)} options={fitting.map(nameOf)} onChange={(value) => useLab.setState({ picked: value })} />
        )}
      </div>
      {view === "table" ? (
        <TrialTable comparison={comparison} />
      ) : trial ? (
        <LabChart key={view} view={view} picked={trials.indexOf(trial)} trials={trials} />
      ) : (
        <Empty title={state === "done" ? "Nothing to draw" : "Nothing to draw yet"}>{state === "done" && CHARTS[view][2]}</Empty>
      )}
      {caveat(view, comparison, trial) && <p className="lab-note muted">{caveat(view, comparison, trial)}</p>}
    </>
  );
}
