import { Play } from "lucide-react";
import type { ReactNode } from "react";
import { showPane } from "../../core";
import { useReply } from "../../core/useReply";
import { Badge, Button, Empty, Notice, numeric, Select, Table } from "../../ui";
import { showRun, startStudy, useRunning, useStudies } from "./store";
import type { Choosable, Kind, Run, Study } from "./store";

interface LayoutProps {
  kind: Kind;
  controls: ReactNode;
  /** What the study tells, shown until it has been run. */
  question: string;
  hint: string;
  children: (study: Study) => ReactNode;
}

export function Layout({ kind, controls, question, hint, children }: LayoutProps) {
  const study = useStudies(({ last }) => last[kind]);
  const problem = useStudies(({ refusal }) => refusal) || study?.error;
  const isStale = useStudies(({ stale }) => stale.includes(kind));
  return (
    <div className="study">
      <div className="study-controls">{controls}</div>
      <div className="study-answer" data-stale={isStale}>
        {problem && <Notice tone="bad">{problem}</Notice>}
        {study?.progress || study?.runs.length ? children(study) : !problem && <Empty title={question}>{hint}</Empty>}
        {study?.notes.map((note, at) => <p key={at} className="study-note">{note}</p>)}
      </div>
    </div>
  );
}

/** `options` is read at the click, after a box that is being typed in has committed. */
export function Start({ kind, options, disabled, children }: { kind: Kind; options?: () => object; disabled?: boolean; children: string }) {
  const isBusy = useRunning() !== undefined;
  return (
    <Button variant="primary" icon={Play} disabled={disabled || isBusy} onClick={() => startStudy(kind, options?.())}>
      {children}
    </Button>
  );
}

export const useShown = (kind: Kind) => useStudies(({ shown }) => (shown?.kind === kind ? shown.index : null));

export function openResults(kind: Kind, index: number): void {
  void showRun(kind, index).then(() => showPane("results"));
}

function Differences({ run: each, isFirst }: { run: Run; isFirst: boolean }) {
  if (!each.hasDesign) return <span className="muted">{each.reason}</span>;
  if (isFirst) return <span className="study-taken muted" title={each.taken.join(", ")}>{each.taken.join(", ") || "Nothing is built"}</span>;
  if (each.added.length + each.removed.length === 0) return <span className="muted">The same design</span>;
  return (
    <span className="study-changes">
      {each.added.map((name) => <Badge key={name} tone="good">+&nbsp;{name}</Badge>)}
      {each.removed.map((name) => <Badge key={name} tone="warning">−&nbsp;{name}</Badge>)}
    </span>
  );
}

/** A row for each run. Picking one puts it on the canvas. */
export function Runs({ study: { kind, runs, goal }, label }: { study: Study; label: string }) {
  const shown = useShown(kind);
  const headings = [{ "aria-label": "Run" }, numeric(goal), numeric("Worse by"), { className: "study-wide", children: "Differences" }, { "aria-label": "Charts" }];
  if (runs.length === 0) return null;
  return (
    <Table label={label} className="study-runs" headings={headings}>
      {runs.map((each, at) => (
        <tr key={at} aria-selected={at === shown} onClick={() => showRun(kind, at)}>
          <th scope="row"><button type="button" className="study-pick">{each.label}</button></th>
          <td className="number" title={each.digits}>{each.objective}</td>
          <td className="number">{at > 0 && each.cost}</td>
          <td><Differences run={each} isFirst={at === 0} /></td>
          <td onClick={(event) => event.stopPropagation()}>
            <Button small variant="quiet" aria-label={`Results of ${each.label}`} onClick={() => openResults(kind, at)}>Results</Button>
          </td>
        </tr>
      ))}
    </Table>
  );
}

export const useNumbers = (): Choosable[] => useReply<Choosable[]>("studies.numbers").value ?? [];

interface PickerProps {
  label: string;
  numbers: Choosable[];
  picked?: Choosable;
  placeholder: string;
  onPick: (number?: Choosable) => void;
}

export function NumberPicker({ label, numbers, picked, placeholder, onPick }: PickerProps) {
  const all = !picked || numbers.some(({ key }) => key === picked.key) ? numbers : [picked, ...numbers];
  const options = [{ value: "", label: placeholder }, ...all.map(({ key, label: text }) => ({ value: key, label: text }))];
  return <Select label={label} value={picked?.key ?? ""} options={options} onChange={(key) => onPick(all.find((each) => each.key === key))} />;
}
