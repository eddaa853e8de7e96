import { useEffect, useId, useRef, useState } from "react";
import type { ComponentProps, KeyboardEvent, ReactNode } from "react";
import { leaveEntry, refusedEntries, trackEntry } from "../core/entries";
import { classes } from "./basics";

/** A caption above a control. */
export function Field({ label, hint, children }: { label: string; hint?: string; children: ReactNode }) {
  return (
    <label className="field">
      <span className="field-label">{label}</span>
      {children}
      {hint && <span className="field-hint">{hint}</span>}
    </label>
  );
}

interface TextFieldProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  /** The accessible name. */
  label: string;
  value: string;
  /** Called on Enter or blur. If it throws or rejects, the reason is shown and the text is kept. */
  onCommit: (text: string) => unknown;
  unit?: string;
  /** Enter then makes a new line, and Ctrl+Enter commits. */
  multiline?: boolean;
}

export function TextField({ label, value, onCommit, unit, multiline, className, onKeyDown, onBlur, ...rest }: TextFieldProps) {
  const [draft, setDraft] = useState<string | null>(null);
  const [refusal, setRefusal] = useState("");
  const sent = useRef<string | null>(null);
  const refusalId = useId();
  const whole = useRef<HTMLSpanElement>(null);
  const latestCommit = useRef(commit);
  latestCommit.current = commit;
  useEffect(() => () => leaveEntry(refusalId), []);

  function abandon() {
    setDraft(null);
    setRefusal("");
    refusedEntries.delete(refusalId);
  }

  function commit() {
    if (draft === null || draft === sent.current) return;
    if (draft === value) abandon();
    else trackEntry(send(draft));
  }

  async function send(text: string) {
    const box = () => whole.current?.querySelector<HTMLElement>("input, textarea");
    sent.current = text;
    refusedEntries.delete(refusalId);
    try {
      await onCommit(text);
      setDraft((latest) => (latest === text ? null : latest));
      setRefusal("");
      // A min that was refused may be fine now that its max has been raised.
      for (const other of [...refusedEntries.values()]) other.retry();
    } catch (error) {
      setRefusal((error as Error).message);
      const retry = () => box() !== document.activeElement && latestCommit.current();
      refusedEntries.set(refusalId, { label, reason: (error as Error).message, retry, focus: () => box()?.focus() });
      if (!box()) leaveEntry(refusalId);
    } finally {
      sent.current = null;
    }
  }

  function handleKey(event: KeyboardEvent<HTMLInputElement>) {
    if (event.key === "Enter" && (!multiline || event.ctrlKey || event.metaKey)) commit();
    if (event.key === "Escape" && draft !== null) {
      event.preventDefault();
      abandon();
    }
    onKeyDown?.(event);
  }

  const Box = (multiline ? "textarea" : "input") as "input";
  return (
    <span ref={whole} className={classes("text-field", className)}>
      <span className="text-box">
        <Box
          aria-label={label}
          aria-invalid={Boolean(refusal)}
          aria-describedby={refusal ? refusalId : undefined}
          autoComplete="off"
          spellCheck={false}
          value={draft ?? value}
          onChange={(event) => setDraft(event.target.value)}
          onKeyDown={handleKey}
          onBlur={(event) => {
            commit();
            onBlur?.(event);
          }}
          {...rest}
        />
        {unit && <span className="text-unit">{unit}</span>}
      </span>
      {refusal && (
        <span id={refusalId} className="refusal" role="alert">
          {refusal}
        </span>
      )}
    </span>
  );
}

interface NumberFieldProps extends Omit<TextFieldProps, "value" | "onCommit"> {
  value: number | string | null | undefined;
  /** Given null for an empty box. Text that is no plain number is passed on, for Python to read or refuse. */
  onCommit: (value: number | string | null) => unknown;
}

export function NumberField({ value, onCommit, className, ...rest }: NumberFieldProps) {
  const read = (text: string) => (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i.test(text) ? Number(text) : text || null);
  return <TextField className={classes("number", className)} value={String(value ?? "")} onCommit={(text) => onCommit(read(text.trim()))} {...rest} />;
}

interface SelectProps<Value> extends Omit<ComponentProps<"select">, "value" | "onChange"> {
  label: string;
  value: Value;
  options: readonly (Value | { value: Value; label: string; disabled?: boolean })[];
  onChange: (value: Value) => unknown;
}

export function Select<Value extends string>({ label, options, onChange, className, ...rest }: SelectProps<Value>) {
  return (
    <select className={classes("select", className)} aria-label={label} onChange={(event) => onChange(event.target.value as Value)} {...rest}>
      {options
        .map((option) => (typeof option === "string" ? { value: option, label: option } : option))
        .map(({ label: text, ...option }) => (
          <option key={option.value} {...option}>
            {text}
          </option>
        ))}
    </select>
  );
}

interface CheckboxProps extends Omit<ComponentProps<"input">, "onChange"> {
  label: string;
  onChange: (checked: boolean) => unknown;
}

export function Checkbox({ label, onChange, title, ...rest }: CheckboxProps) {
  return (
    <label className="checkbox" title={title}>
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      {label}
    </label>
  );
}
