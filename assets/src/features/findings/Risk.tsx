import { Pencil, Plus } from "lucide-react";
import { setValue, useApp } from "../../core";
import { Button, Checkbox, Field, IconButton, NumberField, Tabs } from "../../ui";
import { Layout, Start } from "../studies/parts";
import { editScenario } from "../studies/Scenarios";
import { openRun } from "../studies/store";
import type { Typed } from "../studies/store";
import { Found } from "./Found";
import { Spreads } from "./Spreads";
import { useBoxes, useChoices } from "./store";

const SOURCES = [{ id: "named", title: "Named" }, { id: "drawn", title: "Drawn at random" }];

function Named({ scenarios }: { scenarios: Record<string, { probability?: Typed } | null> }) {
  const { oddsFault } = useChoices();
  const isEven = Object.values(scenarios).every((each) => each?.probability == null);
  return (
    <>
      <div className="study-list risk-odds">
        {Object.keys(scenarios).length > 0 && <div className="row muted"><span className="grow">Scenario</span><span>Probability</span></div>}
        {Object.entries(scenarios).map(([name, scenario]) => (
          <div key={name} className="row">
            <span className="grow clipped" title={name}>{name}</span>
            <IconButton small icon={Pencil} label={`Change ${name}`} onClick={() => editScenario(name)} />
            <NumberField label={`Probability of ${name}`} value={scenario?.probability} placeholder={isEven ? "equal" : "left out"} onCommit={(typed) => setValue(["scenarios", name, "probability"], typed)} />
          </div>
        ))}
      </div>
      <Button icon={Plus} onClick={() => editScenario(null)}>New scenario</Button>
      {oddsFault && <span className="risk-fault" role="status">{oddsFault}</span>}
    </>
  );
}

function Box({ name, label, unit }: { name: "draws" | "seed" | "worst" | "weight"; label: string; unit?: string }) {
  const value = useBoxes((state) => state[name]);
  return <Field label={label}><NumberField label={label} unit={unit} value={value} onCommit={(typed) => useBoxes.setState({ [name]: typed })} /></Field>;
}

export function Risk() {
  const scenarios = useApp(({ design }) => design.scenarios) ?? {};
  const hasSpread = useApp(({ design }) => Object.keys(design.uncertain ?? {}).length > 0);
  const { source, isCautious } = useBoxes();
  const hasNamed = Object.keys(scenarios).length > 0;
  const isDrawn = source ? source === "drawn" : hasSpread && !hasNamed;
  const controls = (
    <>
      <Tabs label="Where the scenarios come from" variant="switch" tabs={SOURCES} value={isDrawn ? "drawn" : "named"} onChange={(id) => useBoxes.setState({ source: id })} />
      {isDrawn ? (
        <>
          <Spreads />
          <div className="row"><Box name="draws" label="Draws" /><Box name="seed" label="Seed" /></div>
        </>
      ) : (
        <Named scenarios={scenarios} />
      )}
      <Checkbox label="Also weigh the worst outcomes" title="The conditional value at risk, or CVaR" checked={isCautious} onChange={(on) => useBoxes.setState({ isCautious: on })} />
      {isCautious && <div className="row"><Box name="worst" label="The worst" unit="%" /><Box name="weight" label="Weight" /></div>}
      <Start kind="risk" disabled={!(isDrawn ? hasSpread : hasNamed)} options={() => ({ ...useBoxes.getState(), isDrawn })}>Hedge</Start>
    </>
  );
  return (
    <Layout kind="risk" controls={controls} question="What if the forecast is wrong?" hint="Finds one design for all scenarios, and what it gains over the design for the mean. Name the scenarios, or give numbers a range to draw them from.">
      {(study) => <Found study={study} label="Risk" show={openRun} invitation="Click one to see how the plant runs in it." />}
    </Layout>
  );
}
