import "./shares.css";
import { Control } from "./controls";
import type { Grid } from "./form";

/** A cell that is text follows from the others. */
export function Shares({ grid: { columns, rows } }: { grid: Grid }) {
  return (
    <table className="shares">
      <thead>
        <tr>
          <td />
          {columns.map((name) => <th key={name} scope="col" title={name}>{name}</th>)}
        </tr>
      </thead>
      <tbody>
        {rows.map(([name, cells], row) => (
          <tr key={row}>
            <th scope="row" title={name}>{name}</th>
            {cells.map((cell, at) => (typeof cell === "string" ? <td key={at} className="is-rest">{cell}</td> : <td key={at}><Control field={cell} /></td>))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
