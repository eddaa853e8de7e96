import { Pencil, Trash2 } from "lucide-react";
import { useRef, useState } from "react";
import { call, run, useApp } from "../../core";
import { Button, Dialog, Field, IconButton, Notice, NumberField, openDialog, Select } from "../../ui";
import { NumberPicker, useNumbers } from "../studies/parts";
import type { Choosable, Typed } from "../studies/store";
import { useChoices } from "./store";

type Part = "min" | "likely" | "max" | "mean" | "deviation";
type Spread = Partial<Record<Part, Typed>> & { lognormal?: boolean };

const LABELS: Record<Part, string> = { min: "Lowest", likely: "Most likely", max: "Highest", mean: "Mean", deviation: "Standard deviation" };
const BELL: Part[] = ["mean", "deviation", "min", "max"];
const SHAPES = {
  Range: { parts: ["min", "max"] as Part[], hint: "Every value between the two is equally likely." },
  Triangular: { parts: ["min", "likely", "max"] as Part[], hint: "Values grow likelier towards one peak." },
  Normal: { parts: BELL, hint: "A bell curve. A lowest or a highest value cuts it off." },
  Lognormal: { parts: BELL, hint: "A skewed bell curve that stays above 0, as suits a price." },
};
type Shape = keyof typeof SHAPES;

const writtenSpread = (key: string): Spread | undefined => useApp.getState().design.uncertain?.[key];

function shapeOf({ lognormal, mean, likely }: Spread): Shape {
  return lognormal ? "Lognormal" : mean != null ? "Normal" : likely != null ? "Triangular" : "Range";
}

function suggested(shape: Shape, value: number | null): Spread {
  if (!value) return {};
  const times = (factor: number) => Number((value + factor * Math.abs(value)).toPrecision(4));
  return SHAPES[shape].parts === BELL ? { mean: value, deviation: Number((Math.abs(value) / 10).toPrecision(3)) } : { min: times(-0.2), likely: value, max: times(0.2) };
}

function Editor({ number, close, then }: { number: Choosable; close: () => void; then?: () => void }) {
  const written = writtenSpread(number.key);
  const [shape, setShape] = useState(shapeOf(written ?? {}));
  const [draft, setDraft] = useState(written ?? suggested(shape, number.value));
  const [refusal, setRefusal] = useState("");
  const latest = useRef(draft);
  const { parts, hint } = SHAPES[shape];

  function reshape(next: Shape) {
    const isAlike = (SHAPES[next].parts === BELL) === (parts === BELL);
    setDraft((latest.current = { ...suggested(next, number.value), ...(isAlike ? draft : {}) }));
    setShape(next);
  }

  function save() {
    const spread = { ...Object.fromEntries(parts.map((part) => [part, latest.current[part] ?? null])), lognormal: shape === "Lognormal" };
    call("findings.set_spread", { key: number.key, spread }).then(() => (close(), then?.()), (error: Error) => setRefusal(error.message));
  }

  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button variant="primary" onClick={save}>Save the spread</Button>
    </>
  );
  return (
    <Dialog title={`How sure is ${number.label}?`} width={460} onClose={close} actions={actions}>
      <div className="stack">
        <Field label="Distribution" hint={hint}>
          <Select label="Distribution" value={shape} options={Object.keys(SHAPES) as Shape[]} onChange={reshape} />
        </Field>
        <div className="spread-parts">
          {parts.map((part) => (
            <Field key={part} label={LABELS[part]}>
              <NumberField label={LABELS[part]} value={draft[part]} placeholder={parts === BELL && part in { min: 0, max: 0 } ? "none" : ""} onCommit={(typed) => setDraft((latest.current = { ...latest.current, [part]: typed }))} />
            </Field>
          ))}
        </div>
        {refusal && <Notice tone="bad">{refusal}</Notice>}
      </div>
    </Dialog>
  );
}

export const editSpread = (number: Choosable, then?: () => void) => openDialog((close) => <Editor number={number} close={close} then={then} />);

function inWords({ min, likely, max, mean, deviation }: Spread): string {
  return mean != null ? `${mean} ± ${deviation}` : `${min} to ${max}${likely != null ? `, likely ${likely}` : ""}`;
}

/** The numbers that have a range or a distribution. */
export function Spreads() {
  const { spreads } = useChoices();
  const written: Record<string, Spread> = useApp(({ design }) => design.uncertain) ?? {};
  const numbers = useNumbers();
  return (
    <>
      <div className="study-list" role="group" aria-label="Uncertain numbers">
        {spreads.filter(({ key }) => Object.hasOwn(written, key)).map(({ key, label }) => (
          <div key={key} className="row">
            <span className="grow spread-name" title={label}>
              <span className="clipped">{label}</span>
              <span className="clipped muted">{inWords(written[key])}</span>
            </span>
            <IconButton small icon={Pencil} label={`Change the spread of ${label}`} onClick={() => editSpread({ key, label, value: numbers.find((each) => each.key === key)?.value ?? null })} />
            <IconButton small icon={Trash2} label={`Delete the spread of ${label}`} onClick={() => run("findings.set_spread", { key, spread: null })} />
          </div>
        ))}
      </div>
      <NumberPicker label="Give a number a range" placeholder="Give a number a range…" numbers={numbers.filter(({ key }) => !Object.hasOwn(written, key))} onPick={(number) => number && editSpread(number)} />
    </>
  );
}
