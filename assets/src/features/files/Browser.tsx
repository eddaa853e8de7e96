import { ChevronRight, FileText, Folder, Upload } from "lucide-react";
import { Fragment, useEffect, useId, useState } from "react";
import type { FormEvent } from "react";
import { call } from "../../core";
import { Button, Dialog, Empty, Notice } from "../../ui";
import type { FileEntry } from "./status";

type Entry = FileEntry & { folder: boolean };

interface Listing {
  path: string;
  trail: FileEntry[];
  places: FileEntry[];
  entries: Entry[];
  unlisted: number;
  suggested: string;
}

interface BrowserProps {
  verb: "Open" | "Save";
  /** Gives whether it is done. If it rejects, the reason is shown. */
  onPick: (file: FileEntry) => Promise<boolean>;
  onUpload?: () => Promise<boolean>;
  onClose: (done: boolean) => void;
}

/** The folders of the computer that runs the app. */
export function Browser({ verb, onPick, onUpload, onClose }: BrowserProps) {
  const [listing, setListing] = useState<Listing | null>(null);
  const [typed, setTyped] = useState<string | null>(null);
  const [refusal, setRefusal] = useState("");
  const formId = useId();
  const name = typed ?? (verb === "Save" ? (listing?.suggested ?? "") : "");

  async function attempt(step: () => Promise<unknown>) {
    setRefusal("");
    await step().catch((error: Error) => setRefusal(error.message));
  }

  const show = async (folder?: string) => setListing(await call<Listing>("files.browse", { folder }));
  const finish = async (done: Promise<boolean>) => (await done) && onClose(true);
  const enter = (entry: Entry) => (entry.folder ? show(entry.path) : finish(onPick(entry)));

  function submit(event: FormEvent) {
    event.preventDefault();
    if (!name.trim()) return;
    void attempt(async () => {
      const folder = (listing ?? (await call<Listing>("files.browse"))).path;
      const entry = await call<Entry>("files.locate", { folder, name });
      if (entry.folder) setTyped(null);
      await enter(entry);
    });
  }

  useEffect(() => void attempt(show), []);

  const actions = (
    <>
      {onUpload && <Button icon={Upload} onClick={() => finish(onUpload())}>Upload a copy…</Button>}
      <span className="grow" />
      <Button onClick={() => onClose(false)}>Cancel</Button>
      <Button variant="primary" type="submit" form={formId} disabled={!name.trim()}>{verb}</Button>
    </>
  );
  return (
    <Dialog title={verb === "Open" ? "Open a design" : "Save as"} width={700} onClose={() => onClose(false)} actions={actions}>
      <div className="file-browser">
        <nav className="file-places" aria-label="Places">
          {listing?.places.map((place) => (
            <Button key={place.name} variant="quiet" icon={Folder} aria-pressed={place.path === listing.path} onClick={() => attempt(() => show(place.path))}>
              {place.name}
            </Button>
          ))}
        </nav>
        <nav className="file-trail" aria-label="Folder">
          {listing?.trail.map((step, at) => (
            <Fragment key={step.path}>
              {at > 0 && <ChevronRight size={12} aria-hidden />}
              <Button small variant="quiet" onClick={() => attempt(() => show(step.path))}>{step.name}</Button>
            </Fragment>
          ))}
        </nav>
        <div key={listing?.path} className="file-entries" role="group" aria-label="Files">
          {listing?.entries.map((entry) => (
            <Button
              key={entry.path}
              variant="quiet"
              icon={entry.folder ? Folder : FileText}
              aria-pressed={entry.folder ? undefined : entry.name === name}
              // The second click of a double-click would land in the folder that the first one opened.
              onClick={({ detail }) => (entry.folder ? detail < 2 && attempt(() => enter(entry)) : setTyped(entry.name))}
              onDoubleClick={() => !entry.folder && entry.name === name && attempt(() => enter(entry))}
            >
              <span className="clipped">{entry.name}</span>
            </Button>
          ))}
          {listing?.entries.length === 0 && <Empty title="No designs in this folder" />}
          {Boolean(listing?.unlisted) && <p className="muted padded">And {listing?.unlisted} more. Type a name to reach them.</p>}
        </div>
        <form id={formId} className="stack" onSubmit={submit}>
          <label className="row">
            File name
            <input className="input grow" value={name} placeholder="A name, or a whole path" spellCheck={false} autoComplete="off" onChange={(event) => setTyped(event.target.value)} ref={(input) => void (typed === null && input?.setSelectionRange(0, name.length))} />
          </label>
          {refusal && <Notice tone="bad">{refusal}</Notice>}
        </form>
      </div>
    </Dialog>
  );
}
