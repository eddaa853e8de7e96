import "@xyflow/react/dist/base.css";
import "./canvas.css";
import "./parts.css";
import { Workflow } from "lucide-react";
import { addOverlay, addPane } from "../../core";
import { addActions } from "./actions";
import { Canvas } from "./Canvas";
import { Wire } from "./Links";
import { keepEverythingPlaced } from "./placing";
import { RenameBox } from "./RenameBox";

addPane({ id: "canvas", area: "view", order: 0, title: "Canvas", icon: Workflow, component: Canvas, keepMounted: true });
addOverlay({ area: "page", component: Wire });
addOverlay({ area: "page", component: RenameBox });
addActions();
keepEverythingPlaced();
