import "./findings.css";
import { Coins, Dices, Scale, Tornado } from "lucide-react";
import { addPane, run, showPane } from "../../core";
import type { Path } from "../../core";
import { Button, Field, NumberField, Select } from "../../ui";
import { addNumberActions } from "../inspector";
import { Layout, openResults, Start, useShown } from "../studies/parts";
import { openRun, showRun, useStudies } from "../studies/store";
import type { Choosable } from "../studies/store";
import { Found } from "./Found";
import { Risk } from "./Risk";
import { editSpread, Spreads } from "./Spreads";
import { useBoxes, useChoices } from "./store";

function TradeOffs() {
  const { criteria } = useChoices();
  const { against: chosen, points } = useBoxes();
  const against = criteria.includes(chosen) ? chosen : criteria.at(0);
  const shown = useShown("tradeoffs");
  const controls = (
    <>
      {against === undefined ? (
        <span className="muted">Add an impact such as CO2, a capital cost or a variable, to trade the goal against.</span>
      ) : (
        <div className="row finding-against">
          <Field label="Trade the goal against"><Select label="Trade the goal against" value={against} options={criteria} onChange={(name) => useBoxes.setState({ against: name })} /></Field>
          <Field label="Points"><NumberField label="Points" value={points} onCommit={(typed) => useBoxes.setState({ points: typed })} /></Field>
        </div>
      )}
      <Start kind="tradeoffs" disabled={against === undefined} options={() => ({ against, points: useBoxes.getState().points })}>Trace the front</Start>
      {shown !== null && <Button onClick={() => openResults("tradeoffs", shown)}>Results of this point</Button>}
    </>
  );
  return (
    <Layout kind="tradeoffs" controls={controls} question="What does less of it cost?" hint="Finds the best design at each level of an impact, capital, makespan or a variable. Click a point to see it on the canvas.">
      {(study) => <Found study={study} label="Trade-offs" show={showRun} invitation="Click a point to put it on the canvas." />}
    </Layout>
  );
}

function BreakEven() {
  const { products } = useChoices();
  const chosen = useBoxes(({ material }) => material);
  const material = products.includes(chosen) ? chosen : products.at(0);
  const hasDesign = useStudies(({ last }) => Boolean(last.breakeven?.runs.length));
  const controls = (
    <>
      {material === undefined ? (
        <span className="muted">Let a material be sold first.</span>
      ) : (
        <Field label="Product"><Select label="Product" value={material} options={products} onChange={(name) => useBoxes.setState({ material: name })} /></Field>
      )}
      <Start kind="breakeven" disabled={material === undefined} options={() => ({ material })}>Find the price</Start>
      {hasDesign && <Button onClick={() => openRun("breakeven", 0)}>Show this design</Button>}
    </>
  );
  return (
    <Layout kind="breakeven" controls={controls} question="At what price does it pay?" hint="Finds the lowest price at which a design that sells some breaks even. The design is chosen anew for that price.">
      {(study) => <Found study={study} label="Break-even" show={openRun} />}
    </Layout>
  );
}

function Sensitivity() {
  const change = useBoxes((state) => state.change);
  const controls = (
    <>
      <Field label="Move each number by" hint="A number with a range moves over that.">
        <NumberField label="Move each number by" unit="%" value={change} onCommit={(typed) => useBoxes.setState({ change: typed })} />
      </Field>
      <Spreads />
      <Start kind="sensitivity" options={() => ({ change: useBoxes.getState().change })}>Rank the numbers</Start>
    </>
  );
  return (
    <Layout kind="sensitivity" controls={controls} question="Which numbers matter most?" hint="Moves each number down and up alone, and marks in a tornado chart where another design takes over.">
      {(study) => <Found study={study} label="Sensitivity" show={openRun} invitation="Click a bar to see the design at its end." />}
    </Layout>
  );
}

async function doubt(path: Path): Promise<void> {
  const number = await run<Choosable>("studies.number", { path });
  if (number) editSpread(number, () => (useBoxes.setState({ source: "drawn" }), showPane("risk")));
}

addNumberActions(({ path }) => [{ label: "Give it a range…", icon: Dices, run: () => doubt(path) }]);
addPane({ id: "sensitivity", area: "study", order: 60, title: "Sensitivity", icon: Tornado, component: Sensitivity });
addPane({ id: "breakeven", area: "study", order: 61, title: "Break-even", icon: Coins, component: BreakEven });
addPane({ id: "tradeoffs", area: "study", order: 62, title: "Trade-offs", icon: Scale, component: TradeOffs, withCanvas: true });
addPane({ id: "risk", area: "study", order: 63, title: "Risk", icon: Dices, component: Risk });
