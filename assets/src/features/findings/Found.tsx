import { useEffect, useRef, useState } from "react";
import { run, useApp } from "../../core";
import { Chart, Tabs } from "../../ui";
import { useShown } from "../studies/parts";
import type { Study } from "../studies/store";
import { placeOf } from "./store";
import type { Finding, Listing } from "./store";

type Show = (kind: string, index: number) => unknown;
type Pick = (key: string) => void;

/** While answers come in, the next chart is asked for only when the last has arrived. */
function useChart(finding: Finding) {
  const dark = useApp(({ theme }) => theme === "dark");
  const [chart, setChart] = useState<{ item: unknown; colours: string[] } | null>();
  const [queue, wanted] = [useRef(Promise.resolve()), useRef(0)];
  useEffect(() => {
    const turn = ++wanted.current;
    queue.current = queue.current.then(async () => {
      if (turn === wanted.current) setChart(await run("findings.chart", { kind: finding.kind, dark }));
    });
  }, [finding, dark]);
  return chart;
}

function Picture({ finding, label, pick }: { finding: Finding; label: string; pick: Pick }) {
  const chart = useChart(finding);
  const place = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Bokeh's event does not say which chart it came from, and a hidden pane's is not the one.
    const hear = (event: Event) => place.current?.offsetParent && pick((event as CustomEvent<string>).detail);
    window.addEventListener("designer-pick", hear);
    return () => window.removeEventListener("designer-pick", hear);
  });
  return (
    <>
      <div ref={place} className="finding-chart"><Chart item={chart?.item} label={`${label} chart`} /></div>
      {finding.keys.length > 1 && (
        <div className="finding-keys" role="group" aria-label="Designs">
          {finding.keys.map(({ name, words, run: key }, at) => (
            <button key={at} type="button" title={`${words}\nClick to see it on the canvas`} onClick={() => pick(key)}>
              <i style={{ background: chart?.colours[at] }} />
              <strong>{name}</strong> <span className="clipped">{words}</span>
            </button>
          ))}
        </div>
      )}
    </>
  );
}

function Rows({ kind, listing: { title, headings, numeric, rows, runs, omitted }, pick }: { kind: string; listing: Listing; pick: Pick }) {
  const shown = useShown(kind);
  const align = (column: number) => (numeric[column] ? "number" : undefined);
  return (
    <div className="finding-rows">
      <table className="table" aria-label={title}>
        <thead>
          <tr>{headings.map((heading, column) => <th key={column} scope="col" className={align(column)}>{heading}</th>)}</tr>
        </thead>
        <tbody>
          {rows.map(([first, ...rest], at) => {
            const key = runs[at] ?? null;
            return (
              <tr key={at} aria-selected={key === null ? undefined : placeOf(kind, key) === shown} onClick={() => key !== null && pick(key)}>
                <th scope="row">{key === null ? first : <button type="button" className="study-pick">{first}</button>}</th>
                {rest.map((cell, column) => <td key={column} className={align(column + 1)}>{cell}</td>)}
              </tr>
            );
          })}
        </tbody>
      </table>
      {omitted > 0 && <p className="study-note">{omitted.toLocaleString("en")} more rows are in the exported workbook.</p>}
    </div>
  );
}

/** The headline figures, and then the chart or one of the tables. `show` is what picking a run does, and `invitation` says so. */
export function Found({ study, label, show, invitation }: { study: Study; label: string; show: Show; invitation?: string }) {
  const [chosen, choose] = useState("");
  if (!("listings" in study)) return null;
  const finding = study as Finding;
  const { kind, figures, sentences, listings, hasChart, caption } = finding;
  const tabs = [...(hasChart ? [{ id: "", title: "Chart" }] : []), ...listings.map(({ title }) => ({ id: title, title }))];
  const open = tabs.find(({ id }) => id === chosen) ?? tabs.at(0);
  const listing = listings.find(({ title }) => title === open?.id);
  const pick: Pick = (key) => void (placeOf(kind, key) >= 0 && show(kind, placeOf(kind, key)));
  return (
    <>
      {figures.length > 0 && (
        <dl className="finding-figures" aria-label={`${label} figures`}>
          {figures.map(({ name, value, hint }) => <div key={name} title={hint}><dt>{name}</dt><dd>{value}</dd></div>)}
        </dl>
      )}
      {sentences.length > 0 && <p className="study-note study-finding" aria-label="Findings">{sentences.join(" ")}</p>}
      {tabs.length > 1 && <div className="finding-tabs"><Tabs label={`${label} views`} variant="pills" tabs={tabs} value={open!.id} onChange={choose} /></div>}
      {listing ? <Rows kind={kind} listing={listing} pick={pick} /> : hasChart && <Picture finding={finding} label={label} pick={pick} />}
      {!listing && hasChart && <p className="study-note">{caption} {invitation}</p>}
    </>
  );
}
