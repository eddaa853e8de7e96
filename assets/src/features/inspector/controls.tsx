import { Ellipsis } from "lucide-react";
import { useRef, useState } from "react";
import type { ClipboardEvent } from "react";
import { remove, toast } from "../../core";
import { Checkbox, IconButton, openMenu, Select, TextField } from "../../ui";
import { CompletingBox } from "./CompletingBox";
import { numberActions, useLock } from "./extend";
import { enter, refreshForm } from "./form";
import type { Field } from "./form";

/** Shows a pick at once, while Python is still being asked. */
function usePick(field: Field, apply = (text: string) => enter(field.path, text)): [string, (text: string) => void] {
  const [pending, setPending] = useState<string | null>(null);
  function pick(text: string) {
    setPending(text);
    apply(text)
      .catch((error: Error) => toast(error.message, "bad"))
      .finally(() => setPending(null));
  }
  return [pending ?? field.text, pick];
}

/** Turning off a whole group is a deletion, which first says what else would go. */
export function Flag({ field, isSwitch }: { field: Field; isSwitch?: boolean }) {
  const lock = useLock(field.path);
  const [text, pick] = usePick(field, (next) => (isSwitch && next === "no" ? remove([field.path]).then(refreshForm) : enter(field.path, next)));
  return <Checkbox label={field.label} checked={text === "yes"} disabled={Boolean(lock)} title={lock} onChange={(on) => pick(on ? "yes" : "no")} />;
}

function Choice({ field, id }: { field: Field; id?: string }) {
  const lock = useLock(field.path);
  const [text, pick] = usePick(field);
  const options = field.options.map(([value, label]) => ({ value, label }));
  return <Select id={id} label={field.name} value={text} options={options} disabled={Boolean(lock)} title={lock} onChange={pick} />;
}

/** A one-line box would run a spreadsheet's cells together. */
function pasteCells(event: ClipboardEvent<HTMLInputElement>) {
  const [cells, input] = [event.clipboardData.getData("text").trim().split(/\t|\r?\n/), event.currentTarget];
  if (cells.length < 2) return;
  event.preventDefault();
  input.setRangeText(cells.join("; "), input.selectionStart!, input.selectionEnd!, "end");
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

function NumberBox({ field, id, unit }: { field: Field; id?: string; unit: string }) {
  const input = useRef<HTMLInputElement>(null);
  const lock = useLock(field.path);
  const entries = numberActions.flatMap((actions) => actions(field));

  function showMenu() {
    const { left, bottom } = input.current!.getBoundingClientRect();
    openMenu(entries, { x: left, y: bottom + 4 });
  }

  return (
    <span className="number-box">
      <TextField
        id={id}
        ref={input}
        className="number"
        label={field.name}
        value={field.text}
        unit={field.value ? `= ${field.value} ${unit}` : unit}
        placeholder={field.placeholder}
        disabled={Boolean(lock)}
        title={lock ?? (field.control === "series" ? "A number with or without a unit, an expression over parameters, or a list: 1; 2; 3" : "A number with or without a unit, or an expression over parameters")}
        onCommit={(text) => enter(field.path, text)}
        onPaste={pasteCells}
        onKeyDown={(event) => event.altKey && event.key === "ArrowDown" && showMenu()}
      />
      {entries.length > 0 && <IconButton small tabIndex={-1} icon={Ellipsis} label={`More for ${field.name}`} keys="Alt+ArrowDown" onClick={showMenu} />}
    </span>
  );
}

export function Control({ field, id, unit = field.unit }: { field: Field; id?: string; unit?: string }) {
  const lock = useLock(field.path);
  const shared = { id, label: field.name, value: field.text, placeholder: field.placeholder, disabled: Boolean(lock), title: lock };
  const commit = (text: string) => enter(field.path, text);
  switch (field.control) {
    case "flag":
      return <Flag field={field} />;
    case "select":
      return <Choice field={field} id={id} />;
    case "number":
    case "series":
      return <NumberBox field={field} id={id} unit={unit} />;
    case "expression":
    case "equation":
      return <CompletingBox path={field.path} onCommit={commit} {...shared} />;
    case "chemistry":
      return <CompletingBox isChemistry path={field.path} onCommit={commit} {...shared} />;
    default:
      return <TextField multiline={field.control === "notes"} onCommit={commit} {...shared} />;
  }
}
