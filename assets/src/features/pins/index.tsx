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

function PinSection({ path }: { path: Path }) {
  const item = usePinnable(({ items }) => items.find((each) => samePath(each.path, path)));
  if (!item) return null;
  return (
    <section className="setting-group">
      <div className="row">
        <span className="grow muted">{path[0] === "materials" ? "Pin the tank" : "Pin"}</span>
        {item.pin !== null && <IconButton small icon={Scale} label="What do the pins cost?" onClick={pricePins} />}
        <PinSwitch item={item} />
      </div>
    </section>
  );
}

addContextMenu(entries, 60);
addInspectorSection({ place: "top", component: PinSection });
