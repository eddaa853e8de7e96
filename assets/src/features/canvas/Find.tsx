// Picks something by name: to go to it, or to connect to it.
import { useState } from "react";
import type { KeyboardEvent } from "react";
import { keyOf, reveal, showPane, useApp } from "../../core";
import type { Path } from "../../core";
import { Dialog, openDialog } from "../../ui";
import { takesLinks } from "./commands";
import { connect } from "./gestures";
import { canvas } from "./state";

interface Candidate {
  path: Path;
  kind: string;
}

const MOST = 50;

const fullName = (path: Path): string => path.filter((_, at) => at % 2).join(" › ");

function candidates(): Candidate[] {
  const parts = [...canvas().drawing.parts.values()];
  const inner = parts.flatMap((part) => part.rows).flatMap(({ path, options }) => [{ path, kind: "choice" }, ...options.map((option) => ({ path: [...path, "options", option], kind: "option" }))]);
  const undrawn = Object.entries({ parameters: "parameter", variables: "variable", utilities: "utility" }).flatMap(([section, kind]) =>
    Object.keys(useApp.getState().design[section] ?? {}).map((name) => ({ path: [section, name], kind })),
  );
  return [...parts, ...undrawn, ...inner];
}

function Picker({ title, among, onPick, onClose }: { title: string; among: Candidate[]; onPick: (path: Path) => void; onClose: () => void }) {
  const [text, setText] = useState("");
  const [active, setActive] = useState(0);
  const wanted = text.trim().toLowerCase();
  const isExact = ({ path }: Candidate) => Number(String(path.at(-1)).toLowerCase() === wanted);
  const found = among
    .filter(({ path }) => wanted.split(/\s+/).every((word) => fullName(path).toLowerCase().includes(word)))
    .sort((first, second) => isExact(second) - isExact(first))
    .slice(0, MOST);

  function pick({ path }: Candidate) {
    onClose();
    onPick(path);
  }

  function handleKey(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: found.length - 1 }[event.key];
    if (found.length === 0 || (step === undefined && event.key !== "Enter")) return;
    event.preventDefault();
    if (step === undefined) pick(found[active]);
    else setActive((active + step) % found.length);
  }

  return (
    <Dialog title={title} onClose={onClose}>
      <div className="finder">
        <input
          className="input"
          role="combobox"
          aria-label="Name"
          aria-expanded
          aria-controls="found"
          aria-activedescendant={`found-${active}`}
          placeholder="Type a name"
          value={text}
          onChange={(event) => {
            setText(event.target.value);
            setActive(0);
          }}
          onKeyDown={handleKey}
        />
        <ul id="found" role="listbox" aria-label="Matches">
          {found.map((each, at) => (
            <li key={keyOf(each.path)} id={`found-${at}`} role="option" aria-selected={at === active} ref={(row) => void (at === active && row?.scrollIntoView({ block: "nearest" }))} onClick={() => pick(each)}>
              <span className="grow clipped">{fullName(each.path)}</span>
              <span className="muted">{each.kind}</span>
            </li>
          ))}
          {found.length === 0 && <li className="muted">Nothing has that name.</li>}
        </ul>
      </div>
    </Dialog>
  );
}

export function openFind(): void {
  const go = (path: Path) => {
    showPane("canvas");
    reveal([path]);
  };
  openDialog((close) => <Picker title="Find" among={candidates()} onPick={go} onClose={close} />);
}

export function openConnect(source: Path): void {
  const among = candidates().filter(({ path }) => takesLinks(path) && path[1] !== source[1]);
  openDialog((close) => <Picker title={`Connect ${fullName(source)} to`} among={among} onPick={(target) => connect(source, target)} onClose={close} />);
}
