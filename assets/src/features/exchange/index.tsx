import { Download, Sheet } from "lucide-react";
import { addAction } from "../../core";
import { openDialog } from "../../ui";
import { allExports } from "./downloads";
import "./exchange.css";
import { ImportDialog } from "./ImportDialog";

addAction({
  menu: "File",
  group: "exchange",
  order: 60,
  label: "Import tables…",
  icon: Sheet,
  run: () => openDialog((close) => <ImportDialog close={close} />),
});

addAction({
  menu: "File",
  group: "exchange",
  order: 61,
  label: "Export",
  icon: Download,
  entries: allExports,
});
