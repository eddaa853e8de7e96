import "./files.css";
import { Download, FilePlus, FolderOpen, History, LifeBuoy, Save } from "lucide-react";
import { useEffect } from "react";
import { addAction, addOverlay, addToolbarItem, call, host, onReady, toast, useApp } from "../../core";
import type { Refusal } from "../../core";
import { Button, Notice, readUpload } from "../../ui";
import { showGallery } from "../gallery/Gallery";
import { draftLabel } from "./Earlier";
import { downloadDesign, openDesign, save, saveAs } from "./gestures";
import { DESIGN_FILES, openPath, openUpload, replaceDesign, restoreDraft, showNotes, showRefusal } from "./opening";
import { handOverDrafts, knownDrafts, refreshEarlier, useFiles } from "./status";

const isLocal = () => !useApp.getState().hosted;
const files = useFiles.getState;

function Title() {
  const own = useApp((state) => state.design.name);
  const { name, path, unsaved } = useFiles();
  const title = String(own || name || "Untitled");
  useEffect(() => {
    document.title = `${unsaved ? "• " : ""}${title} – Superstructure Designer`;
  }, [title, unsaved]);
  return (
    <>
      <strong className="clipped file-title">{title}</strong>
      {name && name !== title && <span className="muted clipped" title={path ?? undefined}>{name}</span>}
      {unsaved && <Button small variant="quiet" className="file-unsaved" title="Save" onClick={save}>Unsaved changes</Button>}
    </>
  );
}

function NotKept() {
  const isAtRisk = useFiles((state) => state.unsaved && (!state.kept || state.isStorageFull));
  return (
    isAtRisk && (
      <Notice tone="warning">
        <span className="grow">Your changes cannot be kept automatically, as the storage is full or locked. Save them before you leave.</span>
        <Button small onClick={save}>Save</Button>
      </Notice>
    )
  );
}

addToolbarItem({ slot: "title", order: 10, component: Title });
addOverlay({ area: "banner", component: NotKept });

const opening = { menu: "File", group: "open" } as const;
const saving = { menu: "File", group: "save", scope: "everywhere" } as const;
addAction({ ...opening, order: 1, label: "New", icon: FilePlus, keys: "Alt+N", run: () => replaceDesign("A new design", "gallery.open", { key: "starters/blank" }) });
addAction({ ...opening, order: 3, label: "Open…", icon: FolderOpen, keys: "Mod+O", scope: "everywhere", run: openDesign });
addAction({
  ...opening,
  order: 4,
  label: "Open recent",
  icon: History,
  visible: isLocal,
  entries: () => files().recent.map((file) => ({ label: file.name, run: () => openPath(file) })),
});
addAction({
  ...opening,
  order: 5,
  label: "Unsaved work",
  icon: LifeBuoy,
  entries: () => files().drafts.map((draft) => ({ label: draftLabel(draft).join(", "), run: () => restoreDraft(draftLabel(draft)[0], draft.key) })),
});
addAction({ ...saving, order: 10, label: "Save", icon: Save, keys: "Mod+S", run: save });
addAction({ ...saving, order: 11, label: "Save as…", keys: "Mod+Shift+S", visible: isLocal, run: saveAs });
addAction({ ...saving, order: 12, label: "Download a copy", icon: Download, visible: isLocal, run: downloadDesign });

onReady(async () => {
  // The design of an embedded editor is its owner's to give.
  if (host) return;
  handOverDrafts();
  try {
    const { greet, recovered, notes } = await call<{ greet: boolean; recovered: boolean; notes: string[] }>("files.start", knownDrafts());
    const { name, path } = files();
    if (greet) showGallery();
    if (recovered) {
      toast("Your unsaved changes are back.", "good", path === null ? undefined : { label: "Open the saved file", run: () => void openPath({ name, path }) });
    }
    showNotes(name, notes);
  } catch (error) {
    showRefusal("The design", error as Refusal);
  }
  // Other tabs, and other features that open a design, leave work behind too.
  addEventListener("focus", () => void refreshEarlier());
  useApp.subscribe((now, before) => now.opened !== before.opened && void refreshEarlier());
  void refreshEarlier();
});

addEventListener("dragover", (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault());
addEventListener("drop", async (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  if (!DESIGN_FILES.split(",").some((suffix) => file.name.toLowerCase().endsWith(suffix))) {
    return toast(`${file.name} is not a design. For a table, use Import in the File menu.`, "bad");
  }
  const upload = await readUpload(file);
  if (upload) void openUpload(upload);
});
