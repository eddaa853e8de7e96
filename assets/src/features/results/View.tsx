import { run, useApp } from "../../core";
import { Chart, Empty, Table } from "../../ui";
import { TimeChart } from "../schedule/TimeChart";
import { Board } from "./Board";
import type { BoardContent } from "./Board";
import type { Answer } from "./store";
import { useLatest } from "../../core/useReply";

interface Listed {
  title: string;
  headings: string[];
  numeric: boolean[];
  hasNamesAcross: boolean;
  rows: string[][];
  omitted: number;
}

interface Content {
  title: string;
  chart?: unknown;
  /** Whether it is over a schedule's time, and if so whether it has the units' rows. */
  schedule?: "gantt" | "profiles" | "";
  board?: BoardContent | null;
  tables?: Listed[];
}

function Numbers({ table: { title, headings, numeric, rows, omitted, hasNamesAcross }, isAlone }: { table: Listed; isAlone: boolean }) {
  const align = (column: number) => (numeric[column] ? "number" : undefined);
  return (
    <div>
      {!isAlone && <h3>{title}</h3>}
      <Table label={title} className={hasNamesAcross ? "is-across" : undefined} headings={headings.map((children, column) => ({ children, className: align(column) }))}>
        {rows.map((row, at) => (
          <tr key={at}>{row.map((cell, column) => <td key={column} className={align(column)}>{cell}</td>)}</tr>
        ))}
      </Table>
      {omitted > 0 && <p className="muted">{omitted.toLocaleString("en")} more rows are in the exported workbook.</p>}
    </div>
  );
}

function ChartOf({ content: { chart, title, schedule } }: { content: Content }) {
  const label = `${title} chart`;
  return schedule ? <TimeChart item={chart} label={label} hasRows={schedule === "gantt"} /> : <Chart item={chart} label={label} />;
}

/** What was shown last stays until its successor arrives, so that nothing blinks. */
export function View({ answer, id, title, variant, asTable }: { answer: Answer; id: string; title: string; variant: string; asTable: boolean }) {
  const dark = useApp((state) => state.theme === "dark");
  const ask = async () => ({ ...(await run<Content>("results.view", { name: id, dark, variant, as_table: asTable })), title });
  const content = useLatest(ask, [answer.id, id, title, dark, variant, asTable]).value;

  return (
    <div key={content?.title} className="result-view" tabIndex={0} role="tabpanel" aria-label={content?.title}>
      {content?.chart !== undefined && <ChartOf content={content} />}
      {content?.board && <Board board={content.board} />}
      {content?.tables?.length === 0 && <Empty title="There is nothing to list" />}
      {content?.tables && (
        <div className="result-tables">
          {content.tables.map((table, _, all) => <Numbers key={table.title} table={table} isAlone={all.length === 1} />)}
        </div>
      )}
    </div>
  );
}
