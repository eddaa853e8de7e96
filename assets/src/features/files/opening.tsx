import { call, toast, useApp } from "../../core";
import type { Problem, Refusal } from "../../core";
import { Button, Dialog, openDialog, pickFile } from "../../ui";
import type { Upload } from "../../ui";
import { handOverDrafts, useFiles } from "./status";

export const DESIGN_FILES = ".yaml,.yml,.json,.pgsx";

function report(title: string, lead: string, problems: Pick<Problem, "message" | "line">[]): void {
  openDialog((close) => (
    <Dialog title={title} width={680} onClose={close} actions={<Button variant="primary" data-autofocus onClick={close}>OK</Button>}>
      <p className="muted">{lead}</p>
      <ol className="file-report">
        {problems.map(({ message, line }, at) => (
          <li key={at}>
            {line !== null && <span className="file-line">Line {line}</span>}
            <span className="grow">{message}</span>
          </li>
        ))}
      </ol>
    </Dialog>
  ));
}

export function showRefusal(name: string, { message, problems }: Refusal): void {
  if (!problems.length) return toast(message, "bad");
  const count = problems.length === 1 ? "one problem" : `${problems.length} problems`;
  report(`${name} cannot be opened`, `It has ${count}. The design that is open stays as it was.`, problems);
}

export function showNotes(name: string, notes: string[] | null): void {
  const listed = (notes ?? []).map((message) => ({ message, line: null }));
  if (listed.length) report(`${name} is open`, "Not everything could be carried over as it was:", listed);
}

/** Unsaved work is set aside rather than lost, so there is nothing to confirm. Gives whether it opened. */
export async function replaceDesign(name: string, command: string, args: object, refuse = showRefusal): Promise<boolean> {
  const { key, unsaved } = useFiles.getState();
  const former = useApp.getState().design.name || "the design";
  try {
    showNotes(name, await call<string[] | null>(command, args));
  } catch (error) {
    refuse(name, error as Refusal);
    return false;
  }
  if (unsaved) {
    const action = { label: "Go back", run: () => void restoreDraft(former, key) };
    toast(`Your unsaved changes to ${former} are kept, under File › Unsaved work.`, "info", action);
  }
  return true;
}

export function restoreDraft(name: string, key: string): Promise<boolean> {
  handOverDrafts();
  return replaceDesign(name, "files.restore", { key });
}

export const openPath = ({ name, path }: { name: string; path: string }) => replaceDesign(name, "files.open", { path });

export const openUpload = (upload: Upload) => replaceDesign(upload.name, "files.upload", upload);

export async function uploadDesign(): Promise<boolean> {
  const [upload] = await pickFile(DESIGN_FILES);
  return upload !== undefined && openUpload(upload);
}
