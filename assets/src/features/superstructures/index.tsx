import "./superstructures.css";
import { Table2 } from "lucide-react";
import { addAction } from "../../core";
import { showTableDialog } from "./TableDialog";

addAction({ menu: "File", group: "open", order: 1.5, label: "New from a table…", icon: Table2, run: showTableDialog });
