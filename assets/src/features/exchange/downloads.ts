import { run, toast } from "../../core";
import { download } from "../../ui";

interface Made {
  name: string;
  content: string;
  notes: string[];
}

const PATIENCE_MS = 1500;

async function save(command: string, args: object = {}): Promise<void> {
  const reassure = setTimeout(() => toast("Preparing the file…", "muted"), PATIENCE_MS);
  const made = await run<Made>(command, args);
  clearTimeout(reassure);
  if (!made) return;
  download(made.name, made.content);
  toast([`Exported ${made.name}.`, ...made.notes].join(" "), made.notes.length ? "info" : "good");
}

export const exportAs = (kind: string) => save("exchange.export", { kind });

export const saveBlankWorkbook = () => save("exchange.blank");
