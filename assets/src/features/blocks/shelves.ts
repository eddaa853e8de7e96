import { create } from "zustand";
import { run, select, showPane, toast } from "../../core";
import type { Path } from "../../core";
import { download, pickFile } from "../../ui";
import { pair } from "../canvas/geometry";
import type { Point } from "../canvas/geometry";
import { fit, isAllInSight, spotInView } from "../canvas/view";

export interface Offer {
  shelf: "design" | "kept" | "library";
  name: string;
  hint: string;
}

export const useShelves = create<{ offers: Offer[]; isOpen: boolean }>(() => ({ offers: [], isOpen: false }));

export async function openShelves(isOpen = true): Promise<void> {
  useShelves.setState({ isOpen });
  if (isOpen) useShelves.setState({ offers: (await run<Offer[]>("blocks.shelves")) ?? [] });
}

export async function place(shelf: Offer["shelf"] | "file", name: string, at: Point, into: Path = []): Promise<void> {
  const placed = await run<{ path: Path; note: string }>("blocks.place", { shelf, name, at: pair(at), into });
  if (!placed) return;
  select([placed.path]);
  if (!isAllInSight()) fit();
  if (placed.note) toast(placed.note);
}

export async function placeFromFile(): Promise<void> {
  const [file] = await pickFile(".yaml,.yml,.json");
  if (!file) return;
  showPane("canvas");
  await place("file", file.content, spotInView({ width: 480, height: 190 }));
}

export async function keep(block: string, isKept = true): Promise<void> {
  if ((await run("blocks.keep", { block, is_kept: isKept })) === undefined) return;
  await openShelves();
  if (isKept) toast(`${block} is now in the palette of every design.`);
}

export async function saveAsFile(block: string): Promise<void> {
  const file = await run<{ name: string; content: string }>("blocks.file", { block });
  if (file) download(file.name, file.content);
}
