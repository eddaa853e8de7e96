import type { LucideIcon } from "lucide-react";
import { create } from "zustand";
import type { Path } from "./paths";

export type Tone = "info" | "good" | "warning" | "bad" | "muted";

/** Something to show on an item. A path below an item marks the nearest thing that is drawn. */
export interface Mark {
  path: Path;
  tone?: Tone;
  /** A badge shows an icon, a short text, or both. `title` is its tooltip and accessible name. */
  icon?: LucideIcon;
  text?: string;
  title?: string;
  highlight?: boolean;
  fade?: boolean;
}

export const useMarks = create<Record<string, Mark[]>>(() => ({}));

/** Replaces all the marks that one feature has set. */
export function setMarks(source: string, marks: Mark[]): void {
  if (marks.length > 0 || useMarks.getState()[source]?.length) useMarks.setState({ [source]: marks });
}
