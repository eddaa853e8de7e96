import { createElement, Fragment } from "react";
import type { ReactNode } from "react";
import { samePath, useApp } from "../../core";

/** A node of designer/notation/tree.py. */
export type Node = [kind: string, ...parts: any[]];

const BREAKS_BEFORE = new Set(["+", "−", "=", "≤", "≥", "∧", "∨", "⇒", "⇔"]);
const tag = (name: string, attributes: object | null, ...children: ReactNode[]) => createElement(name, attributes, ...children);

function math([kind, ...parts]: Node): ReactNode {
  switch (kind) {
    case "letter":
      return tag("mi", null, parts[0]);
    case "name":
    case "words":
      return tag("mtext", null, parts[0]);
    case "number":
      return tag("mn", null, parts[0]);
    case "sign":
      return tag("mo", { form: "prefix" }, parts[0]);
    case "operator":
      return tag("mo", { stretchy: "false", ...(BREAKS_BEFORE.has(parts[0]) && { form: "infix" }) }, parts[0]);
    case "thin":
    case "space":
      return tag("mspace", { width: kind === "thin" ? "0.17em" : "1em" });
    case "scripts": {
      const name = parts[1] && parts[2] ? "msubsup" : parts[1] ? "msub" : "msup";
      return tag(name, null, ...parts.filter(Boolean).map(math));
    }
    case "sum":
      return tag("munder", null, tag("mo", { className: "large", largeop: "false", movablelimits: "false" }, "∑"), math(parts[0]));
    case "fraction":
      return tag("mfrac", null, ...parts.map(math));
    case "root":
      return tag("msqrt", null, math(parts[0]));
    default:
      return tag("mrow", null, ...parts.map(math));
  }
}

const Inline = ({ nodes }: { nodes: Node[] }) => tag("math", { displaystyle: "true" }, math(["row", ...nodes]));

/** MathML does not wrap, so a long line is set as pieces that may. */
function pieces(line: Node): Node[][] {
  const found: Node[][] = [[]];
  for (const node of line[0] === "row" ? (line.slice(1) as Node[]) : [line]) {
    const isInQuantifier = found.at(-1)![0]?.[0] === "space";
    if (node[0] === "space" || (node[0] === "operator" && BREAKS_BEFORE.has(node[1]) && !isInQuantifier)) found.push([]);
    found.at(-1)!.push(node);
    if (node[1] === "," && !isInQuantifier) found.push([]);
  }
  return found;
}

/** The brackets are borders, which stretch without a mathematical font. */
function Term({ node: [, item, ranging, ...lines] }: { node: Node }) {
  const isSelected = useApp(({ selection }) => item?.length > 2 && selection.some((path) => samePath(path, item)));
  return (
    <>
      {ranging && (
        <span className="gdp-each">
          <b>∨</b>
          <Inline nodes={[ranging]} />
        </span>
      )}
      <div className="gdp-term" aria-current={isSelected || undefined}>
        <Lines lines={lines} />
      </div>
    </>
  );
}

function Either({ node: [, ranging, ...terms] }: { node: Node }) {
  // Brackets that hold disjunctions of their own are wide, so several of those stand one above another.
  const isStacked = terms.filter((term: Node) => term.slice(3).some(([kind]) => kind === "either")).length > 1;
  return (
    <div className="gdp-either" data-stacked={isStacked}>
      {terms.length === 0 && <span className="muted">no options yet</span>}
      {terms.map((term, at) => (
        <div key={at} className="gdp-alternative">
          {at > 0 && <span className="gdp-or">∨</span>}
          <Term node={term} />
          {ranging && at === terms.length - 1 && <span className="gdp-or"><Inline nodes={[ranging]} /></span>}
        </div>
      ))}
    </div>
  );
}

export function Lines({ lines }: { lines: Node[] }) {
  return lines.map((line, at) => (
    <Fragment key={at}>
      {line[0] === "either" ? (
        <Either node={line} />
      ) : (
        <div className="gdp-line">{pieces(line).map((nodes, place) => <Inline key={place} nodes={nodes} />)}</div>
      )}
    </Fragment>
  ));
}
