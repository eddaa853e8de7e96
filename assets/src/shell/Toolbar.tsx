import { Moon, Redo2, Sun, Undo2 } from "lucide-react";
import { run } from "../core/bridge";
import { actions, entryOf, toolbarItems } from "../core/registry";
import type { ToolbarItem } from "../core/registry";
import { setTheme, useApp } from "../core/store";
import { IconButton, MenuButton } from "../ui";
import { Guard } from "./Guard";

const MENUS = ["File", "Edit", "View", "Help"] as const;

export const historyLabel = (verb: string, edit: string | null): string => (edit ? `${verb}: ${edit}` : verb);

function Slot({ slot }: { slot: ToolbarItem["slot"] }) {
  return (
    <div className={`toolbar-${slot}`}>
      {toolbarItems.map(({ component: Item, ...item }, at) => item.slot === slot && <Guard key={at}><Item /></Guard>)}
    </div>
  );
}

export function Toolbar() {
  const undo = useApp((state) => state.undo);
  const redo = useApp((state) => state.redo);
  const isDark = useApp((state) => state.theme === "dark");
  return (
    <header className="toolbar">
      <img src="page/icon.svg" alt="Superstructure Designer" title="Superstructure Designer" width={26} height={26} />
      <nav aria-label="Menus">
        {MENUS.map((menu) => (
          <MenuButton key={menu} variant="quiet" entries={() => actions.filter((each) => each.menu === menu && each.visible?.() !== false).map(entryOf)}>
            {menu}
          </MenuButton>
        ))}
      </nav>
      <div className="toolbar-history">
        <IconButton icon={Undo2} label={historyLabel("Undo", undo)} keys="Mod+Z" disabled={!undo} onClick={() => run("undo")} />
        <IconButton icon={Redo2} label={historyLabel("Redo", redo)} keys="Mod+Shift+Z" disabled={!redo} onClick={() => run("redo")} />
      </div>
      <Slot slot="title" />
      <Slot slot="end" />
      <IconButton icon={isDark ? Sun : Moon} label={isDark ? "Light theme" : "Dark theme"} onClick={() => setTheme(isDark ? "light" : "dark")} />
      <Slot slot="solve" />
    </header>
  );
}
