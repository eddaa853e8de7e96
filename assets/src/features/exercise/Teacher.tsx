import { Download } from "lucide-react";
import { useState } from "react";
import { isWithin, keyOf, reveal, run, setValue, useApp } from "../../core";
import { Button, Checkbox, download, Field, Select, Spinner, TextField } from "../../ui";
import { classes } from "../../ui/basics";
import { capitalised, ROLES } from "./store";
import type { Row, TeachersOutline } from "./store";

function PartRow({ row: { path, label, role, inherited, asked } }: { row: Row }) {
  const isSelected = useApp((state) => state.selection.some((selected) => isWithin(path, selected)));
  return (
    <div className={classes("row exercise-part", isSelected && "selected")}>
      <button className="grow clipped" title={capitalised(label)} style={{ paddingLeft: 6 * Math.max(0, path.length - 2) }} onClick={() => reveal([path])}>
        {capitalised(label)}
      </button>
      {asked !== null && <Checkbox label="To pin" aria-label={`Ask to pin ${label}`} checked={asked} onChange={(to) => run("exercise.ask", { paths: [path], asked: to })} />}
      <Select label={`Role of ${label}`} value={role} options={ROLES} disabled={inherited} onChange={(to) => run("exercise.set_role", { paths: [path], role: to })} />
    </div>
  );
}

function HandOut() {
  const [isWorking, setWorking] = useState(false);
  async function handOut() {
    setWorking(true);
    const content = await run<string>("exercise.hand_out");
    setWorking(false);
    if (content) download(`${useApp.getState().design.name || "Exercise"} (student).yaml`, content);
  }
  return (
    <div className="row">
      <Button variant="primary" icon={Download} disabled={isWorking} onClick={handOut}>Download the student's copy</Button>
      {isWorking ? <Spinner label="Solving" /> : <span className="muted">Your own copy holds the solution.</span>}
    </div>
  );
}

function setHints(text: string): Promise<void> {
  const hints = text.split("\n").filter((line) => line.trim());
  return setValue(["exercise", "hints"], hints.length ? hints : null, "Write the hints");
}

export function Teacher({ outline }: { outline: TeachersOutline }) {
  const hints = outline.hints.map((hint) => hint.trim().replace(/\s*\n\s*/g, " ")).join("\n");
  return (
    <div className="exercise teacher">
      <div className="stack">
        <Field label="Task">
          <TextField multiline label="Task" placeholder="What to do, with every figure needed for drawing" value={outline.task} onCommit={(text) => setValue(["exercise", "task"], text, "Write the task")} />
        </Field>
        <Field label="Hints, one a line">
          <TextField multiline label="Hints" value={hints} onCommit={setHints} />
        </Field>
        <HandOut />
      </div>
      <div>
        <p className="muted">Say what the student does with each part, here or by a right click on it.</p>
        {outline.rows.map((row) => (
          <PartRow key={keyOf(row.path)} row={row} />
        ))}
      </div>
    </div>
  );
}
