import { create } from "zustand";
import { on } from "./bridge";
import { has, isWithin, patched, samePath } from "./paths";
import type { Design, Patch, Path, Problem } from "./paths";
import { modes, panes } from "./registry";
import type { CanvasShare } from "./registry";
import { keepOverReload } from "./reloading";

export type Theme = "light" | "dark";
export type DockSize = "closed" | "open" | "full";

export interface AppState {
  connection: "connecting" | "ready" | "lost";
  hosted: boolean;
  design: Design;
  /** Counts every change, and `contentRevision` those that are not of the layout alone. */
  revision: number;
  contentRevision: number;
  /** Counts the designs that have been opened. */
  opened: number;
  colours: Record<string, string>;
  problems: Problem[];
  undo: string | null;
  redo: string | null;
  selection: Path[];
  /** A new object each time that the canvas should bring items into view. */
  revealed: { paths: Path[] } | null;
  theme: Theme;
  mode: string;
  canvasShare: CanvasShare;
  /** The id of the pane in front, in each area. */
  view: string;
  side: string;
  dock: string;
  study: string;
  dockSize: DockSize;
  /** Whether the palette and the inspector are put away. */
  isWide: boolean;
}

interface News {
  kind: "open" | "edit" | "undo" | "redo" | "place";
  patches: Patch[];
  moved: [Path, Path] | null;
  colours: Record<string, string> | null;
  undo: string | null;
  redo: string | null;
}

function preferredTheme(): Theme {
  const kept = localStorage.getItem("theme");
  if (kept === "light" || kept === "dark") return kept;
  return matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
}

export const useApp = create<AppState>(() => ({
  connection: "connecting",
  hosted: false,
  design: {},
  revision: 0,
  contentRevision: 0,
  opened: 0,
  colours: {},
  problems: [],
  undo: null,
  redo: null,
  selection: [],
  revealed: null,
  theme: preferredTheme(),
  mode: "draw",
  canvasShare: "all",
  view: "canvas",
  side: "",
  dock: "",
  study: "",
  dockSize: "closed",
  isWide: false,
}));
document.documentElement.dataset.theme = useApp.getState().theme;

export function setTheme(theme: Theme): void {
  localStorage.setItem("theme", theme);
  document.documentElement.dataset.theme = theme;
  useApp.setState({ theme });
}

const sameSelection = (first: Path[], second: Path[]): boolean =>
  first.length === second.length && first.every((path, at) => samePath(path, second[at]));

export function select(paths: Path[]): void {
  if (!sameSelection(paths, useApp.getState().selection)) useApp.setState({ selection: paths });
}

/** Selects items, and brings them and the inspector into sight. */
export function reveal(paths: Path[]): void {
  showPane("inspector");
  select(paths);
  useApp.setState({ revealed: { paths } });
}

export const setDock = (dockSize: DockSize): void => useApp.setState({ dockSize });

export const toggleWide = (): void => useApp.setState(({ isWide }) => ({ isWide: !isWide }));

/** An answer or a study needs the dock's room. */
function setMode(mode: string): void {
  useApp.setState(mode === "draw" ? { mode } : { mode, dockSize: "closed" });
}

/** Brings a mode or a pane to the front, with whatever it takes to see it. */
export function showPane(id: string): void {
  const area = panes.find((pane) => pane.id === id)?.area;
  const { dockSize, canvasShare } = useApp.getState();
  if (modes.some((mode) => mode.id === id)) setMode(id);
  if (area === "dock") useApp.setState({ dock: id, dockSize: dockSize === "closed" ? "open" : dockSize });
  if (area === "view") useApp.setState({ view: id, dockSize: dockSize === "full" ? "open" : dockSize });
  if (area === "side") useApp.setState({ side: id });
  if (area === "study") {
    useApp.setState({ study: id });
    setMode("studies");
  }
  if (area === "side" || id === "canvas" ? canvasShare === "none" : area === "view") setMode("draw");
}

function followed(before: AppState, design: Design, moved: News["moved"]): Path[] {
  const selection = before.selection
    .map((path) => (moved && isWithin(path, moved[0]) ? [...moved[1], ...path.slice(moved[0].length)] : path))
    .filter((path) => has(design, path) || !has(before.design, path));
  return sameSelection(selection, before.selection) ? before.selection : selection;
}

on<News>("design", ({ kind, patches, moved, colours, undo, redo }) =>
  useApp.setState((before) => {
    const design = patches.reduce(patched, before.design);
    return {
      design,
      undo,
      redo,
      colours: colours ?? before.colours,
      revision: before.revision + 1,
      contentRevision: before.contentRevision + Number(patches.some(([path]) => path[path[0] === "blocks" ? 2 : 0] !== "layout")),
      opened: before.opened + Number(kind === "open"),
      mode: kind === "open" ? "draw" : before.mode,
      selection: kind === "open" ? [] : followed(before, design, moved),
    };
  }),
);
on<Problem[]>("problems", (problems) => useApp.setState({ problems }));
on<{ hosted: boolean } | undefined>("ready", (facts) => useApp.setState({ ...facts, connection: "ready" }));
on("lost", () => useApp.setState({ connection: "lost" }));
keepOverReload("app", useApp, ["mode", "view", "study", "dock", "dockSize", "isWide", "selection"]);
