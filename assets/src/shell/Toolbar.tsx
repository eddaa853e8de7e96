import { Moon, Redo2, Sun, Undo2 } from "lucide-react";
import { fileUrl } from "../core/host";
import { run } from "../core/bridge";
import { actions, entryOf, modes } from "../core/registry";
import { setTheme, showPane, useApp } from "../core/store";
import { IconButton, MenuButton, Tabs } from "../ui";
import { Slot } from "./areas";

const MENUS = ["File", "Edit", "View", "Help"] as const;

export const historyLabel = (verb: string, edit: string | null): string => (edit ? `${verb}: ${edit}` : verb);

function Modes() {
  const mode = useApp((state) => state.mode);
  const tabs = modes.map(({ badge: Badge, ...each }) => ({ ...each, badge: Badge && <Badge /> }));
  return <Tabs label="What to do" variant="switch" tabs={tabs} value={mode} onChange={showPane} />;
}

export function Toolbar() {
  const undo = useApp((state) => state.undo);
  const redo = useApp((state) => state.redo);
  const isDark = useApp((state) => state.theme === "dark");
  return (
    <header className="toolbar">
      <img src={fileUrl("icon.svg")} alt="Superstructure Designer" title="Superstructure Designer" width={26} height={26} />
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
      <Modes />
      <Slot slot="title" />
      <Slot slot="end" />
      <IconButton icon={isDark ? Sun : Moon} label={isDark ? "Light theme" : "Dark theme"} onClick={() => setTheme(isDark ? "light" : "dark")} />
      <Slot slot="solve" />
    </header>
  );
}
