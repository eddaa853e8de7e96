import { FileText, LifeBuoy, Trash2 } from "lucide-react";
import { run } from "../../core";
import { Button, confirm, IconButton } from "../../ui";
import { openPath, restoreDraft } from "./opening";
import { refreshEarlier, useFiles } from "./status";
import type { Earlier } from "./status";

type Draft = Earlier["drafts"][number];

const WHEN = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" });

export const draftLabel = ({ name, file, time }: Draft): [string, string] => [name || file || "Untitled", WHEN.format(1000 * time)];

async function discard(draft: Draft): Promise<void> {
  const title = `Discard the changes to ${draftLabel(draft)[0]}?`;
  if (await confirm({ title, body: "They were never saved, and cannot be brought back.", action: "Discard", danger: true })) {
    await run("files.discard", { key: draft.key });
    await refreshEarlier();
  }
}

export function EarlierWork() {
  const { drafts, recent } = useFiles();
  return (
    <>
      {drafts.length > 0 && (
        <section className="earlier" aria-label="Unsaved work">
          <h3 className="caption">Unsaved work</h3>
          {drafts.map((draft) => {
            const [name, when] = draftLabel(draft);
            return (
              <div key={draft.key}>
                <Button variant="quiet" icon={LifeBuoy} onClick={() => restoreDraft(name, draft.key)}>
                  <span className="grow"><span className="clipped">{name}</span><small className="muted">{when}</small></span>
                </Button>
                <IconButton small icon={Trash2} label={`Discard ${name}`} onClick={() => discard(draft)} />
              </div>
            );
          })}
        </section>
      )}
      {recent.length > 0 && (
        <section className="earlier" aria-label="Recent files">
          <h3 className="caption">Recent files</h3>
          {recent.map((file) => (
            <Button key={file.path} variant="quiet" icon={FileText} title={file.path} onClick={() => openPath(file)}>
              <span className="clipped">{file.name}</span>
            </Button>
          ))}
        </section>
      )}
    </>
  );
}
