import { Keyboard, Redo2, Undo2 } from "lucide-react";
import { run } from "../core/bridge";
import { actions, addAction, entryOf } from "../core/registry";
import { setDock, setTheme, toggleWide, useApp } from "../core/store";
import { Dialog, Keys, openDialog } from "../ui";
import { historyLabel } from "./Toolbar";

const app = useApp.getState;

const GESTURES = [
  ["Connect", "Drag from a port"],
  ["Select several", "Drag a box, or Shift+click"],
  ["Pan", "Space+drag, or the middle button"],
  ["Zoom", "Wheel, or pinch"],
  ["Rename", "Double-click"],
  ["Nudge the selection", "Arrow keys"],
  ["Next item", "Tab"],
];

function HelpSheet({ onClose }: { onClose: () => void }) {
  const shortcuts = actions.filter((action) => action.keys && action.visible?.() !== false).map(entryOf);
  const groups: [string, string[][]][] = [
    ["On the canvas", GESTURES],
    ["Keys", shortcuts.map(({ label, keys }) => [label.replace(/:.*|…/s, ""), keys!])],
  ];
  return (
    <Dialog title="Shortcuts" width={760} onClose={onClose}>
      {groups.map(([title, rows]) => (
        <section key={title} className="help-sheet">
          <h3 className="caption">{title}</h3>
          <dl>
            {rows.map(([label, keys]) => (
              <div key={label + keys}>
                <dt>{label}</dt>
                <dd><Keys keys={keys} /></dd>
              </div>
            ))}
          </dl>
        </section>
      ))}
    </Dialog>
  );
}

for (const [verb, command, icon, keys, otherKeys] of [
  ["Undo", "undo", Undo2, "Mod+Z", []],
  ["Redo", "redo", Redo2, "Mod+Shift+Z", ["Mod+Y"]],
] as const) {
  addAction({
    menu: "Edit",
    group: "history",
    order: 0,
    label: () => historyLabel(verb, app()[command]),
    icon,
    keys,
    otherKeys: [...otherKeys],
    enabled: () => app()[command] !== null,
    run: () => run(command),
  });
}
addAction({
  menu: "View",
  group: "page",
  order: 80,
  label: "Dock",
  keys: "Mod+J",
  scope: "everywhere",
  checked: () => app().dockSize !== "closed",
  run: () => setDock(app().dockSize === "closed" ? "open" : "closed"),
});
addAction({ menu: "View", group: "page", order: 80, label: "Side panels", keys: "Mod+B", scope: "everywhere", checked: () => !app().isWide, run: toggleWide });
addAction({
  menu: "View",
  group: "page",
  order: 81,
  label: "Dark theme",
  checked: () => app().theme === "dark",
  run: () => setTheme(app().theme === "dark" ? "light" : "dark"),
});
addAction({ menu: "Help", label: "Shortcuts", icon: Keyboard, keys: "?", run: () => openDialog((close) => <HelpSheet onClose={close} />) });
