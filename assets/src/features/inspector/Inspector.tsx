import "./inspector.css";
import { SquareDashed, ChevronRight, Trash2 } from "lucide-react";
import { Fragment, useEffect, useRef } from "react";
import type { KeyboardEvent } from "react";
import { keyOf, remove, rename, reveal, run, samePath, select, useApp } from "../../core";
import type { Path } from "../../core";
import { Button, Empty, IconButton, TextField } from "../../ui";
import { Entries } from "./Entries";
import { sections, useLock } from "./extend";
import { refreshForm, refusals, useForm } from "./form";
import type { Form } from "./form";

function Name({ form: { path, title } }: { form: Form }) {
  const input = useRef<HTMLInputElement>(null);
  const isWanted = useForm(({ naming }) => naming !== null && samePath(naming, path));
  const lock = useLock(path);
  useEffect(() => {
    if (!isWanted) return;
    input.current!.focus();
    input.current!.select();
    useForm.setState({ naming: null });
  }, [isWanted]);

  async function commit(name: string) {
    const renamed = await rename(path, name);
    // The selection follows only what the design holds by key, which a quality is not.
    if (path[0] === "qualities" && samePath(useApp.getState().selection[0] ?? [], path)) select([renamed]);
    await refreshForm();
  }

  return <TextField ref={input} className="item-name" label="Name" value={title} disabled={Boolean(lock)} title={lock} onCommit={commit} />;
}

function Heading({ form }: { form: Form }) {
  return (
    <header className="inspector-heading">
      <div className="row">
        <nav className="crumbs grow" aria-label="Breadcrumbs">
          {form.crumbs.map(({ label, path }) => (
            <Fragment key={keyOf(path)}>
              <button type="button" className="clipped" onClick={() => (path.length > 0 ? reveal([path]) : select([]))}>{label}</button>
              <ChevronRight size={12} aria-hidden />
            </Fragment>
          ))}
          <span className="caption">{form.noun}</span>
        </nav>
        {form.path.length > 0 && <IconButton small icon={Trash2} label="Delete" onClick={() => remove([form.path])} />}
      </div>
      {form.renames ? <Name form={form} /> : form.title && <h2>{form.title}</h2>}
      {form.siblings.length > 1 && (
        <div className="siblings" role="group" aria-label="Options of this choice">
          {form.siblings.map(({ label, path }) => (
            <Button key={label} small aria-pressed={samePath(path, form.path)} onClick={() => reveal([path])}>
              <span className="clipped">{label}</span>
            </Button>
          ))}
        </div>
      )}
      {form.hint && <p className="setting-hint">{form.hint}</p>}
    </header>
  );
}

const Added = ({ place, path }: { place: string; path: Path }) =>
  sections.map(({ component: Body, ...section }, at) => section.place === place && <Body key={at} path={path} />);

export function Inspector() {
  const selection = useApp((state) => state.selection);
  const revision = useApp((state) => state.contentRevision + state.opened);
  const form = useForm((state) => state.form);
  const identity = useForm((state) => state.identity);
  useEffect(() => void refreshForm(), [selection, revision]);

  // Once an entry has been applied, undo is the design's again, rather than the text box's.
  const isTyping = useRef(false);
  function handleKey(event: KeyboardEvent) {
    const step = { z: event.shiftKey ? "redo" : "undo", y: "redo" }[event.key.toLowerCase()];
    if (event.key === "Escape") refusals.clear();
    if (event.key === "Escape" || (event.key === "Enter" && event.target instanceof HTMLInputElement)) isTyping.current = false;
    if (!step || !(event.ctrlKey || event.metaKey) || isTyping.current || refusals.size > 0) return;
    event.preventDefault();
    void run(step);
  }

  if (selection.length > 1) {
    return (
      <Empty icon={SquareDashed} title={`${selection.length} items selected`}>
        <p>Right-click one of them to align them, make them alternatives or tie them with a rule.</p>
        <Button icon={Trash2} onClick={() => remove(selection)}>Delete</Button>
      </Empty>
    );
  }
  return (
    form && (
      <div key={identity} className="inspector" onKeyDown={handleKey} onInput={() => (isTyping.current = true)} onBlur={() => (isTyping.current = false)}>
        <Heading form={form} />
        <div className="inspector-body steady">
          <Entries entries={form.entries} />
          <Added place="bottom" path={form.path} />
        </div>
        <Added place="foot" path={form.path} />
      </div>
    )
  );
}
