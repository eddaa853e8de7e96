import { Pin, PinOff } from "lucide-react";
import { create } from "zustand";
import { on, run, setMarks } from "../../core";
import type { Mark, Path } from "../../core";

/** Something that the optimum may take or leave. `key` is its name as a rule spells it. */
export interface Pinnable {
  path: Path;
  key: string;
  name: string;
  pin: boolean | null;
}

export const usePinnable = create<{ items: Pinnable[] }>(() => ({ items: [] }));

export const setPins = (items: Pinnable[], pin: boolean | null) => run("pins.set", { keys: items.map(({ key }) => key), pin });

const markOf = ({ path, pin }: Pinnable): Mark =>
  pin ? { path, tone: "info", icon: Pin, text: "on", title: "Pinned on" } : { path, tone: "warning", icon: PinOff, text: "off", title: "Pinned off" };

on<Pinnable[]>("pins.items", (items) => {
  usePinnable.setState({ items });
  setMarks("pins", items.filter(({ pin }) => pin !== null).map(markOf));
});
