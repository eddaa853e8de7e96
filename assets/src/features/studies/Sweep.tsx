import { run, useApp } from "../../core";
import { Chart, Field, NumberField } from "../../ui";
import { Layout, NumberPicker, Start, useNumbers, useShown } from "./parts";
import { axisOf, openRun, useStudies } from "./store";
import type { Axis, Choosable, Study } from "./store";
import { useInTurn } from "../../core/useReply";

const BOXES = [["from", "From"], ["to", "To"], ["points", "Points"]] as const;

function setAxis(at: number, axis?: Axis): void {
  useStudies.setState(({ axes }) => ({ axes: [...axes.slice(0, at), ...(axis ? [axis] : []), ...axes.slice(at + 1)] }));
}

function AxisControls({ at, numbers }: { at: number; numbers: Choosable[] }) {
  const axis: Axis | undefined = useStudies(({ axes }) => axes[at]);
  const [name, placeholder] = at ? ["Second number", "No second number"] : ["Number to sweep", "Pick a number to sweep…"];
  return (
    <>
      <NumberPicker label={name} placeholder={placeholder} numbers={numbers} picked={axis} onPick={(number) => setAxis(at, number && axisOf(number))} />
      {axis && (
        <div className="row">
          {BOXES.map(([key, label]) => (
            <Field key={key} label={label}>
              <NumberField label={at ? `Second ${key}` : label} value={axis[key]} onCommit={(typed) => setAxis(at, { ...axis, [key]: typed })} />
            </Field>
          ))}
        </div>
      )}
    </>
  );
}

function Picture({ study }: { study: Study }) {
  const dark = useApp(({ theme }) => theme === "dark");
  const chart = useInTurn(() => run<{ item: unknown; colours: string[] } | null>("studies.chart", { dark }), [study, dark]).value;
  const shown = useShown("sweep");
  return (
    <>
      <div className="sweep-chart"><Chart item={chart?.item} label="Sweep" /></div>
      <div className="sweep-legend" role="group" aria-label="Winning designs">
        {study.winners?.map(({ name, traits }, at) => (
          <button key={at} type="button" aria-pressed={at === shown} title={`${traits}\nClick to see it on the canvas`} onClick={() => openRun("sweep", at)}>
            <i style={{ background: chart?.colours[at] }} />
            <strong>{name}</strong> <span>{traits}</span>
          </button>
        ))}
      </div>
      {study.switches?.length ? <p className="study-note study-finding" aria-label="Switch points">{study.switches.join(" ")}</p> : null}
    </>
  );
}

export function Sweep() {
  const numbers = useNumbers();
  const hasAxis = useStudies(({ axes }) => axes.length > 0);
  const controls = (
    <>
      <AxisControls at={0} numbers={numbers} />
      {hasAxis && <AxisControls at={1} numbers={numbers} />}
      <Start kind="sweep" disabled={!hasAxis} options={() => ({ axes: useStudies.getState().axes })}>Run the sweep</Start>
    </>
  );
  return (
    <Layout kind="sweep" controls={controls} question="Which design wins where?" hint="Pick one or two numbers here, or choose “Sweep this” from any number's menu in the inspector.">
      {(study) => <Picture study={study} />}
    </Layout>
  );
}
