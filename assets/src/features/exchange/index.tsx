import { Download, Sheet } from "lucide-react";
import { addAction } from "../../core";
import { openDialog } from "../../ui";
import { exportAs } from "./downloads";
import "./exchange.css";
import { ImportDialog } from "./ImportDialog";

const EXPORTS = {
  answer: {
    html: "Report (.html)",
    svg: "Flowsheet picture (.svg)",
    xlsx: "Results workbook (.xlsx)",
    csv: "Results as text (.csv)",
  },
  data: { tables: "The design's tables (.xlsx)" },
  model: {
    pyomo: "Pyomo script (.py)",
    latex: "Typeset model (.tex)",
    lp: "LP file, if linear (.lp)",
    mps: "MPS file, if linear (.mps)",
    nl: "NL file (.nl)",
  },
};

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
  entries: () =>
    Object.entries(EXPORTS).flatMap(([group, kinds]) =>
      Object.entries(kinds).map(([kind, label]) => ({ label, group, run: () => exportAs(kind) })),
    ),
});
