import "./completing.css";
import { useEffect, useId, useRef, useState } from "react";
import type { KeyboardEvent, ReactNode } from "react";
import { call, keyOf } from "../../core";
import type { Path } from "../../core";
import { TextField } from "../../ui";
import { isUnfinished, matches, startOfChemical, startOfName } from "./completion";
import type { Word } from "./completion";

interface Fault {
  message: string;
  marks: [start: number, end: number][];
}

interface CompletingBoxProps {
  /** The setting that the text is for, which decides what it may name. */
  path: Path;
  label: string;
  value: string;
  placeholder?: string;
  id?: string;
  disabled?: boolean;
  /** It takes new names too, so Enter keeps what was typed unless the arrows have picked an offer. */
  isChemistry?: boolean;
  onCommit: (text: string) => Promise<unknown>;
}

const PAUSE_MS = 450;

function marked(text: string, marks: Fault["marks"]): ReactNode[] {
  const before = (at: number) => text.slice(marks[at - 1]?.[1] ?? 0, marks[at]?.[0]);
  return [...marks.flatMap(([start, end], at) => [before(at), <mark key={at}>{text.slice(start, end)}</mark>]), before(marks.length)];
}

/** A box for a rule, an equation, a formula or a reaction. It offers names as they are typed, and underlines faults. */
export function CompletingBox({ path, onCommit, isChemistry, ...rest }: CompletingBoxProps) {
  const box = useRef<HTMLInputElement>(null);
  const list = useId();
  const [words, setWords] = useState<Word[]>([]);
  const [typed, setTyped] = useState<string | null>(null);
  const [stem, setStem] = useState<string | null>(null);
  const [active, setActive] = useState(0);
  const [found, setFound] = useState<(Fault & { text: string }) | null>(null);
  const offered = stem === null ? [] : matches(words, stem);
  const fault = found?.text === typed && offered.length === 0 ? found : null;

  const startOf = isChemistry ? startOfChemical : startOfName;
  const check = (text: string) => call<Fault | null>("inspector.fault", { path, text });

  useEffect(() => {
    if (!typed?.trim() || isUnfinished(typed) || isChemistry) return;
    const timer = setTimeout(() => check(typed).then((each) => each && setFound({ ...each, text: typed }), () => {}), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed, keyOf(path)]);

  function offer(evenIfEmpty: boolean) {
    const { value, selectionStart } = box.current!;
    const name = value.slice(startOf(value, selectionStart!), selectionStart!);
    setStem(name || evenIfEmpty ? name : null);
    setActive(isChemistry ? -1 : 0);
  }

  function accept({ text }: Word) {
    const input = box.current!;
    input.setRangeText(text, startOf(input.value, input.selectionStart!), input.selectionStart!, "end");
    input.dispatchEvent(new Event("input", { bubbles: true }));
    setStem(null);
    // A composition takes one name at a time.
    if (isChemistry && path.at(-1) !== "equation") setTimeout(finish);
  }

  async function commit(text: string) {
    try {
      await onCommit(text);
      setTyped((latest) => (latest === text ? null : latest));
    } catch (error) {
      setFound({ text, message: (error as Error).message, marks: (await check(text))?.marks ?? [] });
      throw error;
    }
  }

  function finish() {
    box.current!.blur();
    box.current!.focus();
  }

  function actionFor({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): (() => void) | undefined {
    if (key === " " && ctrlKey) return () => offer(true);
    if (ctrlKey || metaKey) return;
    if (offered.length === 0) return key === "Enter" && !shiftKey && !isUnfinished(box.current!.value) ? finish : undefined;
    const take = () => accept(offered[Math.max(active, 0)]);
    return {
      ArrowDown: () => setActive((active + 1) % offered.length),
      ArrowUp: () => setActive((Math.max(active, 0) + offered.length - 1) % offered.length),
      Escape: () => setStem(null),
      Enter: active < 0 ? finish : take,
      Tab: active < 0 ? undefined : take,
    }[key];
  }

  function handleKey(event: KeyboardEvent) {
    const action = actionFor(event);
    if (action) {
      event.preventDefault();
      event.stopPropagation();
      action();
    } else if (event.key === "Escape") setTyped(null);
    else if (/^(Arrow|Home|End)/.test(event.key)) setStem(null);
  }

  return (
    <div className="completing" onKeyDownCapture={handleKey}>
      <TextField
        multiline
        ref={box}
        role="combobox"
        aria-expanded={offered.length > 0}
        aria-controls={list}
        aria-activedescendant={offered[active] ? `${list}-${active}` : undefined}
        aria-invalid={Boolean(fault)}
        onCommit={commit}
        onFocus={() => call<Word[]>("inspector.words", { path }).then(setWords, () => {})}
        onBlur={() => setStem(null)}
        onClick={() => setStem(null)}
        onInput={({ currentTarget }) => {
          setTyped(currentTarget.value);
          offer(false);
        }}
        {...rest}
      />
      {fault && <div className="completing-marks" aria-hidden>{marked(fault.text, fault.marks)}</div>}
      {fault && <div className="refusal" role="alert">{fault.message}</div>}
      {offered.length > 0 && (
        <ul id={list} className="completions" role="listbox" aria-label="Names" ref={(shown) => void shown?.scrollIntoView({ block: "nearest" })}>
          {offered.map((word, at) => (
            <li key={word.text} id={`${list}-${at}`} role="option" aria-selected={at === active} onMouseDown={(event) => event.preventDefault()} onClick={() => accept(word)}>
              <code className="clipped">{word.text}</code>
              <span className="muted">{word.meaning}</span>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
