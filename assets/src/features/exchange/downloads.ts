import { run, toast } from "../../core";
import { download } from "../../ui";
import { withAnswer } from "./SolveFirst";

interface Made {
  name: string;
  content: string;
  notes: string[];
}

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

const ALSO_OF_A_DESIGN = ["html", "svg"];
const PATIENCE_MS = 1500;

async function save(command: string, args: object = {}): Promise<void> {
  const reassure = setTimeout(() => toast("Preparing the file…", "muted"), PATIENCE_MS);
  const made = await run<Made>(command, args);
  clearTimeout(reassure);
  if (!made) return;
  download(made.name, made.content);
  toast([`Exported ${made.name}.`, ...made.notes].join(" "), made.notes.length ? "info" : "good");
}

export function exportAs(kind: string): void {
  const go = () => void save("exchange.export", { kind });
  if (kind in EXPORTS.answer) withAnswer(go, ALSO_OF_A_DESIGN.includes(kind));
  else go();
}

export const allExports = () =>
  Object.entries(EXPORTS).flatMap(([group, kinds]) => Object.entries(kinds).map(([kind, label]) => ({ label, group, run: () => exportAs(kind) })));

export const answerExports = () => allExports().filter(({ group }) => group === "answer");

export const saveBlankWorkbook = () => save("exchange.blank");
