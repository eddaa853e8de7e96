import "./gallery.css";
import { LayoutGrid } from "lucide-react";
import { addAction } from "../../core";
import { showGallery } from "./Gallery";

addAction({ menu: "File", group: "open", order: 2, label: "Starters and examples…", icon: LayoutGrid, run: showGallery });
