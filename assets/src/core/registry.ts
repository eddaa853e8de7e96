import type { LucideIcon } from "lucide-react";
import type { ComponentType } from "react";
import type { Path } from "./paths";

interface Ordered {
  /** Lower comes first; 50 if absent. */
  order?: number;
}

export interface Pane extends Ordered {
  id: string;
  /** A "view" takes the canvas's place. Panes that share "side" or "dock" get tabs; "left" ones are stacked. */
  area: "left" | "view" | "side" | "dock";
  title: string;
  icon?: LucideIcon;
  component: ComponentType;
  /** Drawn after the title in its tab, for a count. */
  badge?: ComponentType;
  /** A hook that says whether the tab is offered. */
  useVisible?: () => boolean;
  /** Stays mounted while another tab is shown. */
  keepMounted?: boolean;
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

export interface ToolbarItem extends Ordered {
  slot: "title" | "end" | "solve";
  component: ComponentType;
}

/** Always mounted: over the "page", as a "banner" under the toolbar, or at the top of the "canvas". */
export interface Overlay extends Ordered {
  area: "page" | "banner" | "canvas";
  component: ComponentType;
}

export interface ContextMenu extends Ordered {
  entries: (paths: Path[]) => MenuEntry[];
}

export const panes: Pane[] = [];
export const actions: Action[] = [];
export const toolbarItems: ToolbarItem[] = [];
export const overlays: Overlay[] = [];
export const contextMenus: ContextMenu[] = [];

function adderTo<Entry extends Ordered>(list: Entry[]): (entry: Entry) => void {
  return (entry) => {
    list.push(entry);
    list.sort((first, second) => (first.order ?? 50) - (second.order ?? 50));
  };
}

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
