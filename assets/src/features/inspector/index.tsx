import { SlidersHorizontal } from "lucide-react";
import { addPane } from "../../core";
import { Inspector } from "./Inspector";

export { CompletingBox } from "./CompletingBox";
export { addInspectorSection, addNumberActions, setLock } from "./extend";

addPane({ id: "inspector", area: "side", title: "Inspector", icon: SlidersHorizontal, component: Inspector, order: 20 });
