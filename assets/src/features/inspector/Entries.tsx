import { ChevronRight, Plus, X } from "lucide-react";
import { useId, useState } from "react";
import { call, keyOf, remove, rename, reveal, run, toast } from "../../core";
import type { Path } from "../../core";
import { Button, Checkbox, IconButton, MenuButton, TextField } from "../../ui";
import { classes } from "../../ui/basics";
import { Control, Flag } from "./controls";
import { CurveEditor } from "./Curve";
import { useLock } from "./extend";
import { editName, enter, refreshForm } from "./form";
import type { Adder, Entry, Field, Group, Link, OptionRow, Span } from "./form";
import { Shares } from "./Shares";
import { Sparkline } from "./Sparkline";

const Hint = ({ text }: { text: string }) => text && <p className="setting-hint">{text}</p>;

const Charts = ({ fields }: { fields: Field[] }) => fields.map(({ series, name }) => series && <Sparkline key={name} series={series} label={name} />);

function FieldRow({ field }: { field: Field }) {
  const id = useId();
  const isLabelled = !["flag", "equation", "chemistry", "notes"].includes(field.control) || field.label.startsWith("Notes on");
  return (
    <div className={`setting is-${field.control}`}>
      {isLabelled && <label htmlFor={id}>{field.label}</label>}
      <Control field={field} id={id} />
      <Charts fields={[field]} />
      <Hint text={field.hint} />
      {field.misplaced && <p className="refusal">{field.misplaced}</p>}
    </div>
  );
}

function SpanRow({ span: { label, low, high, hint } }: { span: Span }) {
  const id = useId();
  const isLong = [low, high].some(({ text, value }) => text.length > 7 || value);
  return (
    <div className={classes("setting", isLong && "is-long")}>
      <label htmlFor={id}>
        {label} {low.unit && <span className="setting-unit">{low.unit}</span>}
      </label>
      <Control field={low} unit="" />
      <span className="muted">to</span>
      <Control field={high} unit="" id={id} />
      <Charts fields={low.text === high.text ? [high] : [low, high]} />
      <Hint text={hint} />
    </div>
  );
}

function AmountRow({ span, whole }: { span: Span; whole: Field }) {
  const [pending, setPending] = useState<boolean | null>(null);
  const lock = useLock(whole.path);
  const isRange = whole.control === "range";

  function toggle(isWanted: boolean) {
    setPending(isWanted);
    (isWanted ? call("let_solver_choose", { path: whole.path }).then(refreshForm) : enter(whole.path, span.high.text || span.low.text))
      .catch((error: Error) => toast(error.message, "bad"))
      .finally(() => setPending(null));
  }

  return (
    <>
      {isRange ? <SpanRow span={span} /> : <FieldRow field={{ ...whole, hint: span.hint }} />}
      <div className="setting is-aside">
        <Checkbox label="Let the solver choose" aria-label={`${whole.name}: let the solver choose`} checked={pending ?? isRange} disabled={Boolean(lock)} onChange={toggle} />
      </div>
    </>
  );
}

const Remove = ({ path, name }: { path: Path; name: string }) => (
  <IconButton small className="remover" icon={X} label={`Remove ${name}`} onClick={() => remove([path])} />
);

function Opener({ path, label, detail }: { path: Path; label: string; detail?: string }) {
  return (
    <button type="button" className="opener" aria-label={`Open ${label}`} title={label} onClick={() => reveal([path])}>
      <span className="clipped">{label}</span>
      <ChevronRight size={13} aria-hidden />
      {detail && <small className="clipped">{detail}</small>}
    </button>
  );
}

function LinkRow({ link: { label, path, main, detail, removes } }: { link: Link }) {
  return (
    <div className={classes("setting is-link", main && "has-main")}>
      <Opener path={path} label={label} detail={main ? "" : detail} />
      {main && <Control field={main} unit={detail} />}
      {removes && <Remove path={removes} name={label} />}
      {main && <Charts fields={[main]} />}
    </div>
  );
}

function OptionCard({ option: { label, path, fields } }: { option: OptionRow }) {
  const lock = useLock(path);
  return (
    <div className="setting-card option-card" role="group" aria-label={label}>
      <TextField label={`Name of ${label}`} value={label} disabled={Boolean(lock)} title={lock} onCommit={(name) => rename(path, name).then(refreshForm)} />
      <div className="option-fields">
        {fields.map((field) => (
          <div key={field.label} className="setting">
            <span className="setting-hint clipped" title={field.label}>{field.label}</span>
            <Control field={field} />
          </div>
        ))}
      </div>
      <IconButton small icon={ChevronRight} label={`Open ${label}`} onClick={() => reveal([path])} />
      <Remove path={path} name={label} />
    </div>
  );
}

function AddButton({ adder: { label, path, names } }: { adder: Adder }) {
  async function add(name = "") {
    const added = await run<Path | null>("inspector.add", { path, name });
    if (added) editName(added);
  }

  const look = { small: true, variant: "quiet", className: "adder", icon: Plus, children: label } as const;
  if (!names) return <Button {...look} onClick={() => add()} />;
  const entries = names.map((name) => ({ label: name, run: () => add(name) }));
  return <MenuButton {...look} entries={() => (entries.length > 0 ? entries : [{ label: "Drag one onto the canvas first", disabled: true }])} />;
}

function CardName({ path, title }: { path: Path; title: string }) {
  const lock = useLock(path);
  return <TextField className="card-name" label={`Name of ${title}`} value={title} disabled={Boolean(lock)} title={lock} onCommit={(name) => rename(path, name).then(refreshForm)} />;
}

function Card({ group: { title, entries, hint, opens, naming }, path }: { group: Group; path: Path }) {
  return (
    <div className="setting-card" role="group" aria-label={title}>
      <div className="setting is-link">
        {opens ? <Opener path={path} label={title} /> : naming === "typed" ? <CardName path={path} title={title} /> : <h3 className="grow">{title}</h3>}
        {naming !== "draft" && <Remove path={path} name={title} />}
      </div>
      <Entries entries={entries} />
      <Hint text={hint} />
    </div>
  );
}

function Section({ group: { title, entries, hint, folded, switch: toggle } }: { group: Group }) {
  const [picked, setPicked] = useState<boolean | null>(null);
  // A group that has been open stays so when its last setting is cleared.
  if (picked === null && !folded) setPicked(true);
  const isOpen = Boolean(toggle) || (picked ?? false);
  // A button that adds goes beside the title, so that short groups stay short.
  const adder = entries.find((entry) => entry.kind === "adder");
  return (
    <section className="setting-group" aria-label={title || undefined}>
      {title && (
        <header>
          {toggle ? (
            <Flag field={toggle} isSwitch />
          ) : (
            <button type="button" className="folder" aria-expanded={isOpen} onClick={() => setPicked(!isOpen)}>
              <ChevronRight size={14} aria-hidden />
              {title}
            </button>
          )}
          {adder && isOpen && <AddButton adder={adder} />}
        </header>
      )}
      {isOpen && <Hint text={hint} />}
      {isOpen && <Entries entries={entries.filter((entry) => entry !== adder)} />}
    </section>
  );
}

export function Entries({ entries }: { entries: Entry[] }) {
  return entries.map((entry, at) => {
    switch (entry.kind) {
      case "field":
        return <FieldRow key={keyOf(entry.path)} field={entry} />;
      case "span":
        return entry.whole ? <AmountRow key={entry.label} span={entry} whole={entry.whole} /> : <SpanRow key={entry.label} span={entry} />;
      case "option":
        // By place and not by name, so that the cursor outlasts a rename.
        return <OptionCard key={at} option={entry} />;
      case "link":
        return <LinkRow key={keyOf([entry.label, ...(entry.main?.path ?? entry.path)])} link={entry} />;
      case "grid":
        return <Shares key={at} grid={entry} />;
      case "adder":
        return <AddButton key={entry.label} adder={entry} />;
      case "curve":
        return <CurveEditor key={keyOf(entry.entries[0].path)} curve={entry} row={(field) => <FieldRow field={field} />} />;
      case "group":
        return entry.path ? <Card key={entry.naming ? at : entry.title} group={entry} path={entry.path} /> : <Section key={entry.title} group={entry} />;
    }
  });
}
