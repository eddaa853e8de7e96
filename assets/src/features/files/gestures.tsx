import { call, run, toast, useApp } from "../../core";
import { ask, confirm, download, openDialog } from "../../ui";
import type { Upload } from "../../ui";
import { Browser } from "./Browser";
import { openPath, uploadDesign } from "./opening";
import { refreshEarlier, useFiles } from "./status";
import type { FileEntry } from "./status";

function browse(props: Omit<Parameters<typeof Browser>[0], "onClose">): Promise<boolean> {
  return new Promise((resolve) =>
    openDialog((close) => (
      <Browser
        {...props}
        onClose={(done) => {
          close();
          resolve(done);
        }}
      />
    )),
  );
}

export const openDesign = (): Promise<boolean> =>
  useApp.getState().hosted ? uploadDesign() : browse({ verb: "Open", onPick: openPath, onUpload: uploadDesign });

export async function downloadDesign(): Promise<void> {
  const file = await run<Upload>("files.download");
  if (file) download(file.name, file.content, "application/yaml");
}

export const saveAs = (): Promise<boolean> => browse({ verb: "Save", onPick: ({ path }) => write(path) });

export function save(): unknown {
  const { path } = useFiles.getState();
  if (useApp.getState().hosted) return downloadDesign();
  return path === null ? saveAs() : writeOrSay(path);
}

const writeOrSay = (path: string, overwrite = false) =>
  write(path, overwrite).catch((error: Error) => toast(error.message, "bad", { label: "Save as…", run: saveAs }));

async function write(path: string, overwrite = false): Promise<boolean> {
  const file = await call<FileEntry & { outcome: "saved" | "exists" | "changed" }>("files.save", { path, overwrite });
  if (file.outcome === "exists") {
    const body = "There is already a file of that name. What it holds will be lost.";
    return (await confirm({ title: `Replace ${file.name}?`, body, action: "Replace", danger: true })) && write(file.path, true);
  }
  if (file.outcome === "changed") askWhichToKeep(file);
  else toast(`Saved ${file.name}.`, "good");
  void refreshEarlier();
  return true;
}

function askWhichToKeep(file: FileEntry): void {
  const body = "Another tab or program has saved this file since you opened it, so nothing has been written. Overwriting it would lose those changes.";
  ask({ title: `${file.name} has changed`, body, width: 500 }, [
    ["Overwrite it", () => writeOrSay(file.path, true)],
    ["Open that version", () => openPath(file)],
    ["Save mine as…", saveAs],
  ]);
}
