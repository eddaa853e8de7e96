import { PencilRuler } from "lucide-react";
import { addMode } from "../core/registry";
import { PaneTabs, Slot, Stacked, useArea } from "./areas";

function Bar() {
  return (
    <>
      <PaneTabs label="Views" {...useArea("view")} />
      <Slot slot="drawing" />
    </>
  );
}

addMode({ id: "draw", title: "Draw", icon: PencilRuler, order: 0, head: () => <Stacked area="palette" />, bar: Bar });
