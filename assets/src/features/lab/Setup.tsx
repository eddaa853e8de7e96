import { Play, Plus, Square, X } from "lucide-react";
import { run } from "../../core";
import { Button, IconButton, NumberField, openDialog } from "../../ui";
import { AUTOMATIC, start, useLab } from "./state";
import { StepDialog } from "./StepDialog";

function Toggles({ field, label }: { field: "methods" | "forms"; label: string }) {
  const described = useLab((state) => state.catalogue?.[field]) ?? {};
  const chosen = useLab((state) => state[field]);
  const toggle = (name: string) =>
    useLab.setState({ [field]: Object.keys(described).filter((each) => chosen.includes(each) !== (each === name)) });
  return (
    <div className="lab-group" role="group" aria-label={label}>
      {Object.entries(described).map(([name, description]) => (
        <Button key={name} small title={description} aria-pressed={chosen.includes(name)} onClick={() => toggle(name)}>
          {name}
        </Button>
      ))}
    </div>
  );
}

function Steps() {
  const steps = useLab((state) => state.steps);
  const remove = (step: string[]) => useLab.setState({ steps: steps.filter((each) => each !== step) });
  return (
    <div className="lab-group" role="group" aria-label="Basic steps">
      {steps.map((step, at) => {
        const text = step[0] === AUTOMATIC ? "automatic" : step.join(" ∧ ");
        return (
          <span key={at} className="lab-step" title={text}>
            <span className="clipped">{text}</span>
            <IconButton small icon={X} label={`Remove the step ${text}`} onClick={() => remove(step)} />
          </span>
        );
      })}
      <Button small icon={Plus} onClick={() => openDialog((close) => <StepDialog onClose={close} />)}>
        Add a basic step
      </Button>
    </div>
  );
}

function positive(value: number | string | null): number {
  if (typeof value !== "number" || value <= 0) throw new Error("Enter a number above 0.");
  return value;
}

export function Setup() {
  const { methods, forms, bigM, seconds, comparison } = useLab();
  const state = comparison?.state ?? "done";
  return (
    <div className="lab-setup">
      <span className="field-label">Methods</span>
      <Toggles field="methods" label="Methods" />
      <span className="field-label">Forms</span>
      <div className="lab-group">
        <Toggles field="forms" label="Forms" />
        <span className="grow" />
        <label className="lab-number" title="For big-m. If empty, each constraint gets its interval maximum.">
          <span className="field-label">M</span>
          <NumberField
            label="M"
            placeholder="derived"
            disabled={!methods.includes("big-m")}
            value={bigM}
            onCommit={(value) => useLab.setState({ bigM: value === null ? null : positive(value) })}
          />
        </label>
        <label className="lab-number">
          <span className="field-label">Limit for each</span>
          <NumberField label="Limit for each" unit="s" value={seconds || null} onCommit={(value) => useLab.setState({ seconds: positive(value) })} />
        </label>
      </div>
      <span className="field-label">Steps</span>
      <div className="row">
        <Steps />
        <span className="grow" />
        {state === "done" ? (
          <Button variant="primary" icon={Play} disabled={methods.length === 0 || forms.length === 0} onClick={start}>
            Compare
          </Button>
        ) : (
          <Button icon={Square} disabled={state === "stopping"} onClick={() => run("lab.stop")}>
            Stop comparing
          </Button>
        )}
      </div>
    </div>
  );
}
