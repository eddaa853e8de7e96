import { useState } from "react";
import { create } from "zustand";
import { useReply } from "../../core/useReply";
import { Button, Dialog, Field, Notice, openDialog, Tabs } from "../../ui";
import { replaceDesign } from "../files/opening";
import { Sheet } from "./Sheet";
import type { Box } from "./Sheet";

interface Kind {
  title: string;
  sentence: string;
  settings: Box[];
  tables: { title: string; columns: Box[]; example: string[][]; hint: string }[];
}

interface Typed {
  settings: Record<string, string>;
  tables: string[][][];
}

/** What was typed stays, so that a table can be corrected and drawn again. */
const useTyped = create<{ key: string; byKind: Record<string, Typed> }>(() => ({ key: "splits", byKind: {} }));

const exampleOf = ({ settings, tables }: Kind): Typed => ({
  settings: Object.fromEntries(settings.map(({ label, example }) => [label, example])),
  tables: tables.map(({ example }) => example),
});

const namesIn = (text: string): string[] => [...new Set(text.split(",").map((name) => name.trim()).filter(Boolean))];

const spread = (columns: Box[], settings: Typed["settings"]): Box[] =>
  columns.flatMap((box) => (box.each ? namesIn(settings[box.each]).map((name) => ({ ...box, label: box.label.replace("{}", () => name) })) : box));

function TableDialog({ close }: { close: () => void }) {
  const kinds = useReply<Record<string, Kind>>("superstructures.kinds").value;
  const { key, byKind } = useTyped();
  const [refusal, setRefusal] = useState("");
  if (!kinds) return null;
  const kind = kinds[key];
  const typed = byKind[key] ?? exampleOf(kind);
  const columns = kind.tables.map((table) => spread(table.columns, typed.settings));

  function change(part: Partial<Typed>) {
    setRefusal("");
    useTyped.setState({ byKind: { ...byKind, [key]: { ...typed, ...part } } });
  }

  async function draw() {
    const tables = typed.tables.map((rows, at) => rows.map((row) => row.slice(0, columns[at].length)));
    if (await replaceDesign(kind.title, "superstructures.draw", { kind: key, settings: typed.settings, tables }, (_, { message }) => setRefusal(message))) close();
  }

  const actions = (
    <>
      {refusal && <Notice tone="bad">{refusal}</Notice>}
      <Button onClick={() => change({ tables: typed.tables.map(() => []) })}>Clear the tables</Button>
      <Button variant="primary" onClick={draw}>Draw it</Button>
    </>
  );
  return (
    <Dialog title="New from a table" width={1000} onClose={close} actions={actions}>
      <div className="from-table">
        <Tabs label="Kind of superstructure" tabs={Object.entries(kinds).map(([id, { title }]) => ({ id, title }))} value={key} onChange={(key) => (setRefusal(""), useTyped.setState({ key }))} />
        <p className="muted">{kind.sentence} Type over the example, or paste from a spreadsheet.</p>
        <div className="from-table-settings">
          {kind.settings.map(({ label, blank, width }) => (
            <div key={label} style={{ flex: `${width} 1 0`, maxWidth: 140 * width }}>
              <Field label={label}>
                <input className="input" value={typed.settings[label]} placeholder={blank} spellCheck={false} onChange={({ target }) => change({ settings: { ...typed.settings, [label]: target.value } })} />
              </Field>
            </div>
          ))}
        </div>
        {kind.tables.map(({ title, hint }, at) => (
          <section key={key + title}>
            <p><strong>{title}</strong> <span className="muted">{hint}</span></p>
            <Sheet title={title} columns={columns[at]} rows={typed.tables[at]} onChange={(rows) => change({ tables: typed.tables.with(at, rows) })} />
          </section>
        ))}
      </div>
    </Dialog>
  );
}

export const showTableDialog = (): unknown => openDialog((close) => <TableDialog close={close} />);
