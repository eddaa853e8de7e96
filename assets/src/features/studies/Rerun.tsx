import { Lock } from "lucide-react";
import { useState } from "react";
import { run, useApp } from "../../core";
import { Button, Checkbox, Select } from "../../ui";
import { Comparison } from "./Comparison";
import { Layout, Start } from "./parts";
import { useStudies } from "./store";

async function fix(): Promise<void> {
  const fixed = await run<string[]>("studies.fix");
  if (fixed) useStudies.setState({ fixed });
}

export function Rerun() {
  const fixed = useStudies((state) => state.fixed);
  const names = Object.keys(useApp(({ design }) => design.scenarios) ?? {});
  const [emptyTanks, setEmptyTanks] = useState(false);
  const [chosen, setChosen] = useState("");
  const scenario = names.includes(chosen) ? chosen : "";
  const taken = fixed?.join(", ") || "nothing is built";
  const controls = (
    <>
      <Button icon={Lock} onClick={fix}>Fix the design on show</Button>
      {fixed && <span className="study-taken muted" title={taken}>Fixed, with its sizes: {taken}</span>}
      <Checkbox label="Start from empty tanks" checked={emptyTanks} onChange={setEmptyTanks} />
      {names.length > 0 && <Select label="Scenario" value={scenario} options={[{ value: "", label: "As drawn" }, ...names]} onChange={setChosen} />}
      <Start kind="rerun" disabled={!fixed} options={() => ({ emptyTanks, scenario })}>Re-run the operation</Start>
    </>
  );
  return (
    <Layout kind="rerun" controls={controls} question="How would this plant cope?" hint="Fix a solved design with its sizes. Then change prices or demands, or empty the tanks, and solve only how it runs.">
      {(study) => <Comparison study={study} />}
    </Layout>
  );
}
