import "./pins.css";
import { Pin, PinOff, Scale, X } from "lucide-react";
import { addContextMenu, samePath, showPane } from "../../core";
import type { MenuEntry, Path } from "../../core";
import { IconButton } from "../../ui";
import { addInspectorSection } from "../inspector";
import { startStudy } from "../studies/store";
import { PinSwitch } from "./PinSwitch";
import { setPins, usePinnable } from "./store";

function pricePins(): void {
  showPane("pins");
  startStudy("pins");
}

function entries(paths: Path[]): MenuEntry[] {
  const items = usePinnable.getState().items.filter((item) => paths.some((path) => samePath(path, item.path)));
  const offered = [
    { label: "Pin on", icon: Pin, pin: true },
    { label: "Pin off", icon: PinOff, pin: false },
    { label: "Unpin", icon: X, pin: null },
  ].filter(({ pin }) => items.some((item) => item.pin !== pin));
  const pinning = offered.map(({ label, icon, pin }) => ({ label, icon, group: "pins", run: () => setPins(items, pin) }));
  const pricing = { label: "What do the pins cost?", icon: Scale, group: "pins", run: pricePins };
  return items.some(({ pin }) => pin !== null) ? [...pinning, pricing] : pinning;
}

const mayBePinned = (path: Path): boolean => path.at(-2) === "options" || (path.length === 2 && ["materials", "processes", "equipment"].includes(String(path[0])));

/** It keeps its place while there is nothing to pin, as the next entry may change that. */
function PinSection({ path }: { path: Path }) {
  const item = usePinnable(({ items }) => items.find((each) => samePath(each.path, path)));
  if (!mayBePinned(path)) return null;
  return (
    <section className="pin-row row" aria-label="Pin">
      <span className="grow muted">{path[0] === "materials" ? "Pin the tank" : "Pin"}</span>
      {item && item.pin !== null && <IconButton small icon={Scale} label="What do the pins cost?" onClick={pricePins} />}
      {item ? <PinSwitch item={item} /> : <span className="muted">{path[0] === "materials" ? "It has no optional one" : "Nothing is left to choose"}</span>}
    </section>
  );
}

addContextMenu(entries, 60);
addInspectorSection({ place: "foot", order: 90, component: PinSection });
