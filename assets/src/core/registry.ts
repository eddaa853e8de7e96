import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { Path } from "./paths";

interface Ordered {
  /** Lower comes first; 50 if absent. */
  order?: number;
}

/** How much of the stage the canvas keeps. A mode's sheet has the rest. */
export type CanvasShare = "all" | "half" | "none";

/** What the user is doing: drawing, reading an answer, or studying. */
export interface Mode extends Ordered {
  id: string;
  title: string;
  icon: LucideIcon;
  /** A dot or a spinner for its tab. */
  badge?: ComponentType;
  /** Heads the left column. */
  head: ComponentType;
  /** Runs along the top of the stage. */
  bar: ComponentType;
  sheet?: ComponentType;
  useCanvasShare?: () => CanvasShare;
}

export interface Pane extends Ordered {
  id: string;
  /** A "view" takes the canvas's place while drawing, and a "study" is listed under Studies. "Left" ones are stacked. */
  area: "palette" | "left" | "view" | "side" | "dock" | "study";
  title: string;
  icon?: LucideIcon;
  component: ComponentType;
  /** Drawn after the title in its tab, for a count. */
  badge?: ComponentType;
  /** A hook that says whether the tab is offered. */
  useVisible?: () => boolean;
  /** Stays mounted while another tab is shown. */
  keepMounted?: boolean;
  /** For a study whose runs are read on the canvas, which then stays above it. */
  withCanvas?: boolean;
}

export interface MenuEntry {
  label: string;
  icon?: LucideIcon;
  /** Such as "Mod+Shift+S", where Mod is Ctrl or Command. */
  keys?: string;
  /** A line is drawn between entries of different groups. */
  group?: string;
  disabled?: boolean;
  checked?: boolean;
  danger?: boolean;
  run?: () => unknown;
  entries?: MenuEntry[];
}

/** A menu entry, a shortcut, or both. Shortcuts are listed on the help sheet. */
export interface Action extends Ordered, Pick<MenuEntry, "icon" | "keys" | "group" | "run"> {
  label: string | (() => string);
  menu?: "File" | "Edit" | "View" | "Help";
  otherKeys?: string[];
  /** By default a shortcut works anywhere but in a text box. */
  scope?: "canvas" | "everywhere";
  enabled?: () => boolean;
  visible?: () => boolean;
  checked?: () => boolean;
  entries?: () => MenuEntry[];
}

/** "drawing" is the end of the bar above the canvas while drawing, and "foot" the rest of the dock's bar. */
export interface ToolbarItem extends Ordered {
  slot: "title" | "end" | "solve" | "drawing" | "foot";
  component: ComponentType;
}

/** Always mounted: over the "page", as a "banner" at its foot, or at the top of the "canvas". */
export interface Overlay extends Ordered {
  area: "page" | "banner" | "canvas";
  component: ComponentType;
}

export interface ContextMenu extends Ordered {
  entries: (paths: Path[]) => MenuEntry[];
}

export const modes: Mode[] = [];
export const panes: Pane[] = [];
export const actions: Action[] = [];
export const toolbarItems: ToolbarItem[] = [];
export const overlays: Overlay[] = [];
export const contextMenus: ContextMenu[] = [];

export function adderTo<Entry extends Ordered>(list: Entry[]): (entry: Entry) => void {
  return (entry) => {
    list.push(entry);
    list.sort((first, second) => (first.order ?? 50) - (second.order ?? 50));
  };
}

export const addMode = adderTo(modes);
export const addPane = adderTo(panes);
export const addAction = adderTo(actions);
export const addToolbarItem = adderTo(toolbarItems);
export const addOverlay = adderTo(overlays);

/** `entries` is given what was clicked, on the canvas or in the tree: nothing, for the bare canvas. */
export const addContextMenu = (entries: ContextMenu["entries"], order?: number): void =>
  adderTo(contextMenus)({ entries, order });

export function entryOf(action: Action): MenuEntry {
  return {
    ...action,
    label: typeof action.label === "string" ? action.label : action.label(),
    disabled: action.enabled?.() === false,
    checked: action.checked?.(),
    entries: action.entries?.(),
  };
}
