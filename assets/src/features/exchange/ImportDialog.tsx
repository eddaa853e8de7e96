import { FileSpreadsheet, FolderOpen } from "lucide-react";
import { useEffect, useState } from "react";
import type { DragEvent } from "react";
import { call, Refusal, toast } from "../../core";
import { Button, Dialog, Field, pickFile, readUpload, Select, Spinner } from "../../ui";
import type { Upload } from "../../ui";
import { Changes, Messages } from "./Changes";
import type { Preview } from "./Changes";
import { exportAs, saveBlankWorkbook } from "./downloads";

const TARGETS = [
  { value: "update", label: "Add to and update the open design" },
  { value: "replace", label: "Replace the open design" },
];
const DECIMAL_MARKS = [
  { value: "", label: "As the file shows" },
  { value: ".", label: "Point, as in 1,234.5" },
  { value: ",", label: "Comma, as in 1.234,5" },
];

const reasons = (error: Error): string[] =>
  error instanceof Refusal && error.problems.length ? error.problems.map((each) => each.message) : [error.message];

const counted = (count: number) => `${count} change${count === 1 ? "" : "s"}`;

export function ImportDialog({ close }: { close: () => void }) {
  const [files, setFiles] = useState<Upload[]>([]);
  const [target, setTarget] = useState("update");
  const [decimal, setDecimal] = useState("");
  const [outcome, setOutcome] = useState<{ preview?: Preview; faults?: string[] }>({});
  const { preview, faults } = outcome;
  const request = { files, afresh: target === "replace", decimal: decimal || null };

  useEffect(() => {
    if (files.length === 0) return;
    let isCurrent = true;
    setOutcome({});
    call<Preview>("exchange.preview", request).then(
      (made) => isCurrent && setOutcome({ preview: made }),
      (error) => isCurrent && setOutcome({ faults: reasons(error) }),
    );
    return () => void (isCurrent = false);
  }, [files, target, decimal]);

  function take(uploads: (Upload | null)[]) {
    const read = uploads.filter((upload) => upload !== null);
    if (read.length > 0) setFiles(read);
  }

  function takeDrop(event: DragEvent) {
    event.preventDefault();
    event.stopPropagation();
    void Promise.all([...event.dataTransfer.files].map(readUpload)).then(take);
  }

  async function accept(count: number) {
    setOutcome({});
    try {
      await call("exchange.import", request);
      close();
      toast(`Imported ${counted(count)}.`, "good");
    } catch (error) {
      setOutcome({ faults: reasons(error as Error) });
    }
  }

  const count = preview?.count ?? 0;
  const actions = (
    <>
      <Button variant="quiet" icon={FileSpreadsheet} onClick={saveBlankWorkbook}>
        Get a blank workbook
      </Button>
      <Button variant="quiet" icon={FileSpreadsheet} onClick={() => exportAs("tables")}>
        Get this design as a workbook
      </Button>
      <span className="grow" />
      <Button onClick={close}>Cancel</Button>
      <Button variant="primary" disabled={count === 0} onClick={() => accept(count)}>
        {count ? `Import ${counted(count)}` : "Import"}
      </Button>
    </>
  );
  return (
    <Dialog title="Import tables" width={800} onClose={close} actions={actions}>
      <div className="stack" onDragOver={(event) => event.preventDefault()} onDrop={takeDrop}>
        <div className="import-files row">
          <Button icon={FolderOpen} data-autofocus onClick={() => pickFile(".csv,.tsv,.txt,.xlsx,.xlsm", true).then(take)}>
            Choose files…
          </Button>
          <span className="grow clipped">
            {files.map((file) => file.name).join(", ") || <span className="muted">or drop CSV files and workbooks here</span>}
          </span>
        </div>
        {files.length === 0 ? (
          <span className="muted">
            A table has a row for each material, process, stream, option, equipment or period, under headings such as
            Material, Buy price and Buy max. A row adds an item, or updates the one of that name. You will see what changes
            before it does.
          </span>
        ) : (
          <>
            <div className="row">
              <Field label="Use the tables to">
                <Select label="Use the tables to" value={target} options={TARGETS} onChange={setTarget} />
              </Field>
              <Field label="Decimal mark">
                <Select label="Decimal mark" value={decimal} options={DECIMAL_MARKS} onChange={setDecimal} />
              </Field>
            </div>
            {faults ? <Messages tone="bad" lines={faults} /> : preview ? <Changes {...preview} /> : <Spinner label="Reading" />}
          </>
        )}
      </div>
    </Dialog>
  );
}
