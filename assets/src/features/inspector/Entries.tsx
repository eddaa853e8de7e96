import { ChevronRight, Plus, X } from "lucide-react";
import { useId, useState } from "react";
import { keyOf, remove, reveal, run } from "../../core";
import type { Path } from "../../core";
import { Button, IconButton, MenuButton } from "../../ui";
import { classes } from "../../ui/basics";
import { Control, Flag } from "./controls";
import { editName } from "./form";
import type { Adder, Entry, Field, Group, Link, Span } from "./form";

const Hint = ({ text }: { text: string }) => text && <p className="setting-hint">{text}</p>;

function FieldRow({ field }: { field: Field }) {
  const id = useId();
  const isLabelled = !["flag", "equation", "notes"].includes(field.control) || field.label.startsWith("Notes on");
  return (
    <div className={`setting is-${field.control}`}>
      {isLabelled && <label htmlFor={id}>{field.label}</label>}
      <Control field={field} id={id} />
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
      <Hint text={hint} />
    </div>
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

function Card({ group: { title, entries, opens }, path }: { group: Group; path: Path }) {
  return (
    <div className="setting-card" role="group" aria-label={title}>
      <div className="setting is-link">
        {opens ? <Opener path={path} label={title} /> : <h3 className="grow clipped">{title}</h3>}
        <Remove path={path} name={title} />
      </div>
      <Entries entries={entries} />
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
  return entries.map((entry) => {
    switch (entry.kind) {
      case "field":
        return <FieldRow key={keyOf(entry.path)} field={entry} />;
      case "span":
        return <SpanRow key={entry.label} span={entry} />;
      case "link":
        return <LinkRow key={keyOf([entry.label, ...(entry.main?.path ?? entry.path)])} link={entry} />;
      case "adder":
        return <AddButton key={entry.label} adder={entry} />;
      case "group":
        return entry.path ? <Card key={entry.title} group={entry} path={entry.path} /> : <Section key={entry.title} group={entry} />;
    }
  });
}
