import "./presenting.css";
import { Presentation, SlidersHorizontal } from "lucide-react";
import { addAction, addToolbarItem, afterEntries, run, toast } from "../../core";
import { IconButton, openDialog } from "../../ui";
import { addNumberActions } from "../inspector";
import { Stage } from "./Stage";

const present = () => afterEntries(() => void openDialog((close) => <Stage close={close} />));

addAction({ menu: "View", order: 5, group: "present", label: "Present", icon: Presentation, keys: "P", run: present });
addToolbarItem({ slot: "end", order: 10, component: () => <IconButton icon={Presentation} label="Present" keys="P" onClick={present} /> });
addNumberActions(({ path }) => {
  async function add() {
    const label = await run<string>("present.add_slider", { path });
    if (label) toast(`${label} has a slider. Its range is among the design's settings.`, "info", { label: "Present", run: present });
  }
  return path[0] === "sliders" ? [] : [{ label: "Give it a slider", icon: SlidersHorizontal, run: add }];
});
