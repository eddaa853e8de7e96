import { reveal } from "../../core";
import { Empty, numeric, Table } from "../../ui";
import { Layout, Start } from "./parts";
import type { Study } from "./store";

const HEADINGS = [
  { className: "study-wide", children: "Binding limit" },
  numeric("Value of 1 more", "Measured by loosening the limit a little"),
  numeric("When tightened", "The same slope, measured by tightening the limit a little"),
];

function Limits({ study: { limits = [], isRunning, isStopped } }: { study: Study }) {
  if (limits.length === 0) return isRunning || isStopped ? null : <Empty title="No limit binds" />;
  return (
    <Table label="Binding limits" className="study-runs" headings={HEADINGS}>
      {limits.map(({ path, words, value, tightened }, at) => (
        <tr key={at} onClick={() => reveal([path])}>
          <th scope="row"><button type="button" className="study-pick">{words}</button></th>
          <td className="number">{value}</td>
          <td className="number">{tightened === value ? <span className="muted">the same</span> : tightened}</td>
        </tr>
      ))}
    </Table>
  );
}

export function Marginals() {
  const controls = (
    <>
      <span className="muted">How the objective changes when a limit's number rises by 1, with the design and its timing fixed.</span>
      <Start kind="marginals">Value the limits</Start>
    </>
  );
  return (
    <Layout kind="marginals" controls={controls} question="Which limit is worth moving?" hint="Finds the limits that hold the optimum back, and the marginal value of each.">
      {(study) => <Limits study={study} />}
    </Layout>
  );
}
