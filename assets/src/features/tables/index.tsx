import "./tables.css";
import { CalendarRange, Table2 } from "lucide-react";
import { create } from "zustand";
import { addPane, showPane, useApp } from "../../core";
import { useReply } from "../../core/useReply";
import { Empty, Notice, Tabs } from "../../ui";
import { addNumberActions } from "../inspector";
import type { Table } from "./cells";
import { Grid } from "./Grid";

const TITLES = {
  materials: "Materials",
  processes: "Processes",
  options: "Options",
  streams: "Streams",
  equipment: "Equipment",
  parameters: "Parameters",
  periods: "By period",
};

const useShown = create<string>(() => "materials");
const showTable = (table: string) => useShown.setState(table, true);

function Tables() {
  const table = useShown();
  const { value: sheet, refusal } = useReply<Table>("tables.show", { table });
  const hasNoSeries = sheet?.table === "periods" && (sheet.rows.length === 0 || sheet.columns.length === 1);
  return (
    <div className="tables">
      <Tabs label="Tables" variant="pills" tabs={Object.entries(TITLES).map(([id, title]) => ({ id, title }))} value={table} onChange={showTable} />
      {refusal && <Notice tone="bad">{refusal}</Notice>}
      {hasNoSeries ? (
        <Empty icon={CalendarRange} title="Nothing varies over time yet">
          In a plan or a schedule, the prices and limits of whatever is bought or sold can differ by period. Set the kind of time in the design's settings.
        </Empty>
      ) : (
        sheet && <Grid key={sheet.table} sheet={sheet} />
      )}
      <p className="setting-hint">Type in a cell, or paste cells from a spreadsheet. A paste with its headings may have its columns in any order.</p>
    </div>
  );
}

addPane({ id: "tables", area: "view", title: "Tables", icon: Table2, component: Tables, order: 10 });

addNumberActions(({ path }) => {
  const isSeries = path[0] === "utilities" || (path[0] === "materials" && path.length === 4 && path[2] !== "storage");
  function run() {
    showTable("periods");
    showPane("tables");
  }
  return isSeries && useApp.getState().design.time ? [{ label: "Values by period", icon: CalendarRange, run }] : [];
});
