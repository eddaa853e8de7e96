import { Chart } from "../../ui";
import "./board.css";

export interface BoardContent {
  figures: { name: string; text: string; note: string; digits: string }[];
  charts: { title: string; item: unknown }[];
}

/** Headline figures, over several charts side by side. */
export function Board({ board: { figures, charts } }: { board: BoardContent }) {
  return (
    <div className="board">
      <dl className="board-figures">
        {figures.map(({ name, text, note, digits }) => (
          <div key={name} role="group" aria-label={name}>
            <dt className="clipped" title={name}>{name}</dt>
            <dd title={digits}>{text}</dd>
            <dd className="muted">{note}</dd>
          </div>
        ))}
      </dl>
      <div className="board-charts">
        {charts.map(({ title, item }) => (
          <section key={title}>
            <h3 className="clipped">{title}</h3>
            <Chart item={item} label={`${title} chart`} height="auto" />
          </section>
        ))}
      </div>
    </div>
  );
}
