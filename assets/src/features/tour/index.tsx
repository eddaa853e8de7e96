import "./tour.css";
import { Compass } from "lucide-react";
import { addAction, addOverlay } from "../../core";
import { startTour, Tour } from "./Tour";

addOverlay({ area: "page", component: Tour });
addAction({ menu: "Help", order: 10, label: "Take the tour", icon: Compass, run: startTour });
