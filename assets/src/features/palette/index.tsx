import "./palette.css";
import { FolderOpen } from "lucide-react";
import { create } from "zustand";
import { addPane, onReady, run } from "../../core";
import { IconButton } from "../../ui";
import { Shelf } from "../blocks/Shelf";
import { openShelves, placeFromFile, useShelves } from "../blocks/shelves";
import { Tile } from "./Tile";
import type { Item } from "./Tile";

const usePalette = create<{ items: Item[] }>(() => ({ items: [] }));

function Palette() {
  const items = usePalette((state) => state.items);
  const showsBlocks = useShelves((state) => state.isOpen);
  return (
    <>
      <div className="pane-title palette-title">
        <button className="caption" aria-pressed={!showsBlocks} onClick={() => openShelves(false)}>Palette</button>
        <button className="caption" aria-pressed={showsBlocks} onClick={() => openShelves()}>Blocks</button>
        {showsBlocks && <IconButton small icon={FolderOpen} label="Place a block from a file…" onClick={placeFromFile} />}
      </div>
      {showsBlocks ? <Shelf /> : <div className="palette">{items.map((item) => <Tile key={item.label} item={item} />)}</div>}
    </>
  );
}

addPane({ id: "palette", area: "palette", title: "Palette", component: Palette });
onReady(async () => usePalette.setState({ items: (await run<Item[]>("canvas.palette")) ?? [] }));
