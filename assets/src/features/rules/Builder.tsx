import { MousePointerClick, X } from "lucide-react";
import { useEffect } from "react";
import { samePath, select, setMarks, toast, useApp } from "../../core";
import type { Path } from "../../core";
import { useReply } from "../../core/useReply";
import { Button, IconButton, Select } from "../../ui";
import { asDecision, PATTERNS, pick, startDraft, unpick, useDraft } from "./draft";
import type { Decision, PatternId } from "./draft";

const among = (decisions: Decision[], paths: Path[]): Decision[] =>
  paths.flatMap((path) => decisions.filter((decision) => samePath(decision.path, path)));

function Slot({ at, caption, chosen, decisions }: { at: number; caption: string; chosen: Decision[]; decisions: Decision[] }) {
  const isArmed = useDraft(({ armed }) => armed === at);
  const others = decisions.filter((decision) => !chosen.includes(decision));
  return (
    <div className="rule-slot" role="group" aria-label={caption} data-armed={isArmed} onPointerDown={() => useDraft.setState({ armed: at })}>
      <span className="field-label">{caption}</span>
      <div className="rule-picks">
        {chosen.map(({ text, label, path }) => (
          <span key={text} className="rule-pick">
            <span className="clipped">{label}</span>
            <IconButton small icon={X} label={`Leave out ${label}`} onClick={() => unpick(at, path)} />
          </span>
        ))}
        <span className="rule-prompt">{isArmed && <><MousePointerClick size={14} aria-hidden /> Click on the canvas</>}</span>
        <Select
          label={`Pick for: ${caption}`}
          value=""
          options={[{ value: "", label: "or pick…" }, ...others.map(({ text, label }) => ({ value: text, label }))]}
          onChange={(text) => pick(at, others.filter((each) => each.text === text).map(({ path }) => path))}
        />
      </div>
    </div>
  );
}

export function Builder({ onAdd }: { onAdd: (text: string) => Promise<void> }) {
  const decisions = useReply<Decision[]>("rules.decisions").value ?? [];
  const { pattern, picks } = useDraft();
  const { slots, least, write } = PATTERNS[pattern];
  const chosen = slots.map((_, at) => among(decisions, picks[at]));
  const [first, second = []] = chosen.map((each) => each.map(({ text }) => text));
  const text = chosen.every((each) => each.length >= least) ? write(first, second) : "";

  const pointAt = (paths: Path[]) => pick(useDraft.getState().armed, among(decisions, paths.map(asDecision)).map(({ path }) => path));
  useEffect(() => {
    if (picks.flat().length === 0) pointAt(useApp.getState().selection);
  }, [decisions.length > 0]);
  useEffect(
    () =>
      useApp.subscribe(({ selection, revision }, before) => {
        // A selection that comes with an edit, or follows a rename, was not pointed at.
        if (selection !== before.selection && revision === before.revision) pointAt(selection);
      }),
    [decisions],
  );
  useEffect(() => {
    setMarks("rule", picks.slice(0, slots.length).flat().map((path) => ({ path, tone: "info", highlight: true })));
    return () => setMarks("rule", []);
  }, [picks, slots]);

  function startAfresh() {
    startDraft(pattern);
    // A click on what is still selected would go unnoticed.
    select([]);
  }

  const add = () => onAdd(text).then(startAfresh, (error: Error) => toast(error.message, "bad"));
  const options = Object.entries(PATTERNS).map(([value, { title }]) => ({ value: value as PatternId, label: title }));
  return (
    <section className="rule-builder" aria-label="Rule builder">
      <Select label="Kind of rule" value={pattern} options={options} onChange={(next) => useDraft.setState({ pattern: next, armed: 0 })} />
      {slots.map((caption, at) => <Slot key={at} at={at} caption={caption} chosen={chosen[at]} decisions={decisions} />)}
      <div className="row">
        <code className="grow">{text}</code>
        <Button variant="primary" disabled={!text} onClick={add}>Add rule</Button>
      </div>
    </section>
  );
}
