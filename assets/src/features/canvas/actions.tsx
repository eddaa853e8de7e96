// The canvas's entries in the menus, its context menu and its shortcuts.
import { AlignStartVertical, ClipboardPaste, Copy, CopyPlus, FoldVertical, Frame, GitFork, Network, Pencil, Plus, Scan, Scissors, Search, Shapes, Spline, Trash2, ZoomIn, ZoomOut } from "lucide-react";
import { addAction, remove, run, select, useApp } from "../../core";
import type { Action, MenuEntry, Path } from "../../core";
import { contextMenus } from "../../core/registry";
import { openMenu } from "../../ui";
import * as commands from "./commands";
import { family } from "./drawing";
import { openConnect, openFind } from "./Find";
import { shownOf } from "./frames";
import type { Point } from "./geometry";
import { startRenaming } from "./gestures";
import { alignments, arrangeAll, canBeFramed, leaveBlock, outermost, sendTo } from "./placing";
import { canvas, partsAt, toggle } from "./state";
import { SYMBOLS } from "./symbols";
import { fit, isOverCanvas, toCanvas, zoomBy } from "./view";

/** Where a command was given: the pane, and the point if it was on the canvas. */
interface Origin {
  within?: string;
  at?: Point;
}

interface Command extends Pick<Action, "icon" | "keys" | "otherKeys" | "group"> {
  label: string;
  suits: (paths: Path[]) => boolean;
  run?: (paths: Path[], origin: Origin) => unknown;
  entries?: (paths: Path[]) => MenuEntry[];
}

const one = (test: (path: Path) => boolean) => (paths: Path[]) => paths.length === 1 && test(paths[0]);
const anyNamed = (paths: Path[]) => paths.some(commands.isNamed);
const movable = (paths: Path[]) => outermost(partsAt(paths)).filter((part) => canvas().boxes.has(part));

function framesFor(paths: Path[]): MenuEntry[] {
  const parts = movable(paths).filter(canBeFramed);
  const own = parts.flatMap(family);
  const options = shownOf(canvas().boxes).map(([part]) => part).filter((part) => part.kind === "option" && !own.includes(part));
  return [
    ...options.map((option) => ({
      label: option.path.filter((_, at) => at % 2).join(" › "),
      disabled: parts.every((part) => part.parent === option),
      run: () => sendTo(parts, option),
    })),
    { label: "No frame", group: "out", disabled: parts.every((part) => !part.parent), run: () => sendTo(parts) },
  ];
}

function symbolsFor([path]: Path[]): MenuEntry[] {
  return [undefined, ...SYMBOLS].map((symbol) => ({
    label: symbol ? symbol[0].toUpperCase() + symbol.slice(1) : "None",
    checked: partsAt([path])[0].symbol === symbol,
    run: () => run("set_value", { path: ["layout", "items", path[1], "symbol"], value: symbol, label: `Change the symbol of ${path[1]}` }),
  }));
}

const COMMANDS: Command[] = [
  { group: "item", label: "Rename", icon: Pencil, keys: "F2", suits: one(commands.isNamed), run: ([path], { within }) => startRenaming(path, within) },
  { group: "item", label: "Connect to…", icon: Spline, keys: "C", suits: one(commands.takesLinks), run: ([path]) => openConnect(path) },
  { group: "item", label: "Symbol", icon: Shapes, suits: (paths) => paths.length === 1 && partsAt(paths)[0]?.kind === "process", entries: symbolsFor },
  { group: "nest", label: "Add a choice", icon: GitFork, suits: one(commands.takesChoices), run: ([path], { within }) => commands.addChoice(path, within) },
  { group: "nest", label: "Add an option", icon: Plus, suits: one(commands.isChoice), run: ([path], { within }) => commands.addOption(path, within) },
  { group: "nest", label: "Make these alternatives", icon: GitFork, keys: "Mod+G", suits: (paths) => commands.alternativesIn(paths).length > 1, run: commands.makeAlternatives },
  { group: "nest", label: "Move into", icon: Frame, suits: (paths) => movable(paths).some(canBeFramed) && framesFor(paths).some((entry) => !entry.disabled), entries: framesFor },
  { group: "nest", label: "Fold or unfold", icon: FoldVertical, keys: ".", suits: (paths) => commands.foldable(paths).length > 0, run: commands.toggleFold },
  { group: "nest", label: "Align", icon: AlignStartVertical, suits: (paths) => movable(paths).length > 1, entries: (paths) => alignments(movable(paths)) },
  { group: "clip", label: "Cut", icon: Scissors, keys: "Mod+X", suits: anyNamed, run: commands.cut },
  { group: "clip", label: "Copy", icon: Copy, keys: "Mod+C", suits: anyNamed, run: commands.copy },
  { group: "clip", label: "Paste", icon: ClipboardPaste, keys: "Mod+V", suits: commands.hasClip, run: (paths, { at }) => commands.paste(paths, paths.length ? undefined : at) },
  { group: "clip", label: "Duplicate", icon: CopyPlus, keys: "Mod+D", suits: anyNamed, run: commands.duplicate },
  { group: "delete", label: "Delete", icon: Trash2, keys: "Delete", otherKeys: ["Backspace"], suits: (paths) => paths.length > 0, run: remove },
];

const selectAll = () => select(shownOf(canvas().boxes).map(([part]) => part.path));

const WHOLE_DRAWING: (Action & { label: string })[] = [
  { menu: "Edit", group: "all", label: "Select all", keys: "Mod+A", scope: "canvas", run: selectAll },
  { menu: "Edit", group: "all", label: "Find…", icon: Search, keys: "Mod+F", scope: "everywhere", run: openFind },
  { menu: "View", group: "all", label: "Fit to view", icon: Scan, keys: "F", scope: "canvas", run: fit },
  { menu: "View", group: "all", label: "Lay out automatically", icon: Network, keys: "L", scope: "canvas", run: arrangeAll },
];

export function openContextMenu(paths: Path[], onPage: Point, within: string): void {
  const origin = { within, at: isOverCanvas(onPage) ? toCanvas(onPage) : undefined };
  const own = COMMANDS.filter((command) => command.suits(paths)).map((command) => ({
    ...command,
    danger: command.group === "delete",
    run: () => command.run?.(paths, origin),
    entries: command.entries?.(paths),
  }));
  const others = contextMenus.flatMap((menu, at) => menu.entries(paths).map((entry) => ({ group: `feature ${at}`, ...entry })));
  const whole = paths.length ? [] : WHOLE_DRAWING.map(({ label, icon, keys, group, run }) => ({ label, icon, keys, group, run }));
  openMenu([...own.filter((entry) => !entry.danger), ...whole, ...others, ...own.filter((entry) => entry.danger)], onPage);
}

export function addActions(): void {
  const selection = () => useApp.getState().selection;
  const origin = () => ({ within: document.activeElement?.closest(".decisions") ? ".decisions" : ".canvas" });
  for (const { suits, run, entries, ...command } of COMMANDS) {
    addAction({
      ...command,
      menu: "Edit",
      order: 10,
      scope: "canvas",
      enabled: () => suits(selection()),
      run: run && (() => run(selection(), origin())),
      entries: entries && (() => (suits(selection()) ? entries(selection()) : [])),
    });
  }
  WHOLE_DRAWING.forEach((action) => addAction({ ...action, order: 20 }));
  addAction({ menu: "View", order: 30, label: "Zoom in", icon: ZoomIn, keys: "+", otherKeys: ["="], scope: "canvas", run: () => zoomBy(1.25) });
  addAction({ menu: "View", order: 30, label: "Zoom out", icon: ZoomOut, keys: "-", scope: "canvas", run: () => zoomBy(0.8) });
  addAction({ menu: "View", order: 40, group: "aids", label: "Snap to grid", checked: () => canvas().snap, run: () => toggle("snap") });
  addAction({ menu: "View", order: 40, group: "aids", label: "Minimap", checked: () => canvas().minimap, run: () => toggle("minimap") });
  addAction({ label: "Select nothing, or leave the block", keys: "Escape", scope: "canvas", run: () => (selection().length > 0 ? select([]) : leaveBlock()) });
}
