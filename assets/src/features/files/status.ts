import { create } from "zustand";
import { call, on, useApp } from "../../core";

export interface FileEntry {
  name: string;
  path: string;
}

export interface Earlier {
  drafts: { key: string; name: string; file: string; time: number }[];
  recent: FileEntry[];
}

interface Status {
  /** Of this tab's draft. */
  key: string;
  name: string;
  /** Where Save writes, if the design has a file of its own. */
  path: string | null;
  unsaved: boolean;
  /** Whether the draft could be written. */
  kept: boolean;
}

const DRAFT = "draft:";

export const useFiles = create<Status & Earlier & { isStorageFull: boolean }>(() => ({
  key: "",
  name: "",
  path: null,
  unsaved: false,
  kept: true,
  isStorageFull: false,
  drafts: [],
  recent: [],
}));

/** A class server keeps nothing, so its visitors' drafts are in their browsers. */
export function handOverDrafts(): void {
  if (!useApp.getState().hosted) return;
  const stored = Object.entries(localStorage).filter(([name]) => name.startsWith(DRAFT));
  void call("files.stored", { texts: Object.fromEntries(stored.map(([name, text]) => [name.slice(DRAFT.length), text])) });
}

export async function refreshEarlier(): Promise<void> {
  handOverDrafts();
  useFiles.setState(await call<Earlier>("files.earlier").catch(() => ({})));
}

/** The keys of this tab's draft, and of the one that this browser worked on last. */
export const knownDrafts = () => ({ own: sessionStorage.getItem("draft"), last: localStorage.getItem("last-draft") });

function store(name: string, text: string): boolean {
  try {
    localStorage.setItem(name, text);
    return true;
  } catch {
    return false;
  }
}

on<Status>("files.status", (status) => {
  useFiles.setState(status);
  sessionStorage.setItem("draft", status.key);
  if (status.unsaved) store("last-draft", status.key);
});

on<{ key: string; text: string | null }>("files.keep", ({ key, text }) => {
  if (text === null) localStorage.removeItem(DRAFT + key);
  else useFiles.setState({ isStorageFull: !store(DRAFT + key, text) });
});

addEventListener("pagehide", () => {
  const { key, unsaved } = useFiles.getState();
  if (unsaved) store("last-draft", key);
});
