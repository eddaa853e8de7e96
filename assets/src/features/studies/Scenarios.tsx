import { Pencil, Plus, Trash2, X } from "lucide-react";
import { useRef, useState } from "react";
import { call, run, useApp } from "../../core";
import { Button, Dialog, Field, IconButton, Notice, NumberField, openDialog, Select } from "../../ui";
import { usePinnable } from "../pins/store";
import { Comparison } from "./Comparison";
import { Layout, NumberPicker, Start, useNumbers } from "./parts";
import type { Typed } from "./store";

interface Draft {
  name: string;
  values: Record<string, Typed>;
  pins: Record<string, boolean>;
}

function without<Value>(entries: Record<string, Value>, key: string): Record<string, Value> {
  return Object.fromEntries(Object.entries(entries).filter(([each]) => each !== key));
}

function draftOf(name: string | null): Draft {
  const scenarios = useApp.getState().design.scenarios ?? {};
  const written = name === null ? null : scenarios[name];
  return { name: name ?? `Scenario ${Object.keys(scenarios).length + 1}`, values: written?.set ?? {}, pins: written?.pins ?? {} };
}

function Editor({ old, close }: { old: string | null; close: () => void }) {
  const [draft, setDraft] = useState(() => draftOf(old));
  const [refusal, setRefusal] = useState("");
  const latest = useRef(draft);
  const numbers = useNumbers();
  const pinnable = usePinnable(({ items }) => items);
  const { name, values, pins } = draft;
  const change = (part: Partial<Draft>) => setDraft((latest.current = { ...latest.current, ...part }));
  const save = () => call("studies.save_scenario", { old, ...latest.current }).then(close, (error: Error) => setRefusal(error.message));
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button variant="primary" onClick={save}>Save scenario</Button>
    </>
  );
  return (
    <Dialog title={old === null ? "New scenario" : "Change scenario"} width={500} onClose={close} actions={actions}>
      <div className="stack scenario-editor">
        <Field label="Name">
          <input className="input" value={name} onFocus={({ target }) => target.select()} onChange={({ target }) => change({ name: target.value })} />
        </Field>
        {Object.entries(values).map(([key, value]) => {
          const label = numbers.find((each) => each.key === key)?.label ?? key;
          return (
            <div key={key} className="row">
              <span className="grow clipped" title={label}>{label}</span>
              <NumberField label={label} value={value} onCommit={(typed) => change({ values: { ...values, [key]: typed } })} />
              <IconButton small icon={X} label={`Remove ${label}`} onClick={() => change({ values: without(values, key) })} />
            </div>
          );
        })}
        {Object.entries(pins).map(([key, pin]) => (
          <div key={key} className="row">
            <span className="grow clipped">{key.replaceAll("`", "")}</span>
            <Select label={`Pin on ${key}`} value={pin ? "On" : "Off"} options={["On", "Off"]} onChange={(state) => change({ pins: { ...pins, [key]: state === "On" } })} />
            <IconButton small icon={X} label={`Remove the pin on ${key}`} onClick={() => change({ pins: without(pins, key) })} />
          </div>
        ))}
        <NumberPicker
          label="Change a number"
          placeholder="Change a number…"
          numbers={numbers.filter(({ key }) => !Object.hasOwn(values, key))}
          onPick={(number) => number && change({ values: { ...values, [number.key]: number.value ?? 0 } })}
        />
        <Select
          label="Add a pin"
          value=""
          options={[{ value: "", label: "Add a pin…" }, ...pinnable.map((item) => ({ value: item.key, label: item.name }))]}
          onChange={(key) => change({ pins: { ...pins, [key]: true } })}
        />
        {refusal && <Notice tone="bad">{refusal}</Notice>}
      </div>
    </Dialog>
  );
}

export const editScenario = (old: string | null) => openDialog((close) => <Editor old={old} close={close} />);

export function Scenarios() {
  const names = Object.keys(useApp(({ design }) => design.scenarios) ?? {});
  const controls = (
    <>
      <div className="study-list">
        {names.map((name) => (
          <div key={name} className="row">
            <span className="grow clipped" title={name}>{name}</span>
            <IconButton small icon={Pencil} label={`Change ${name}`} onClick={() => editScenario(name)} />
            <IconButton small icon={Trash2} label={`Delete ${name}`} onClick={() => run("studies.delete_scenario", { name })} />
          </div>
        ))}
      </div>
      <Button icon={Plus} onClick={() => editScenario(null)}>New scenario</Button>
      <Start kind="scenarios" disabled={names.length === 0}>Compare scenarios</Start>
    </>
  );
  return (
    <Layout kind="scenarios" controls={controls} question="What if things were different?" hint="A scenario is a named set of other numbers and pins. It is kept in the file.">
      {(study) => <Comparison study={study} />}
    </Layout>
  );
}
