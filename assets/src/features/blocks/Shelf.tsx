// The palette's blocks: the design's own, those that the user keeps, and the library's.
import { Trash2 } from "lucide-react";
import type { MouseEvent } from "react";
import { useApp } from "../../core";
import { openMenu } from "../../ui";
import { pointOf } from "../canvas/gestures";
import { Tile } from "../palette/Tile";
import { keep, place, useShelves } from "./shelves";
import type { Offer } from "./shelves";

const FROM = { design: "In this design.", kept: "Kept by you. Right-click to remove it.", library: "From the library." };

function offerRemoval(event: MouseEvent, { shelf, name }: Offer): void {
  event.preventDefault();
  if (shelf === "kept") openMenu([{ label: "Remove from the palette", icon: Trash2, danger: true, run: () => keep(name, false) }], pointOf(event));
}

export function Shelf() {
  const offers = useShelves((state) => state.offers);
  const blocks: Record<string, { notes?: string }> | undefined = useApp((state) => state.design.blocks);
  const own = Object.entries(blocks ?? {}).map(([name, { notes = "" }]): Offer => ({ shelf: "design", name, hint: notes }));
  const all = [...own, ...offers].filter((offer, _, others) => others.find(({ name }) => name === offer.name) === offer);
  return (
    <div className="shelf">
      {all.map((offer) => (
        <Tile
          key={offer.name}
          item={{ label: offer.name, kind: "block", hint: `${offer.hint} ${FROM[offer.shelf]}`.trim(), place: (at, into) => place(offer.shelf, offer.name, at, into) }}
          onContextMenu={(event) => offerRemoval(event, offer)}
        />
      ))}
      {own.length === 0 && <p className="muted">To make your own, select part of a drawing and press B.</p>}
    </div>
  );
}
