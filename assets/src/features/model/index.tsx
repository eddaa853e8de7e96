import "./model.css";
import { Sigma } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { addContextMenu, addPane, select, showPane, useApp } from "../../core";
import type { Path } from "../../core";
import { useReply } from "../../core/useReply";
import { Button, Notice } from "../../ui";
import { Lines } from "./Formula";
import type { Node } from "./Formula";

type Part = [title: string, item: Path, lines: Node[]];

interface Typeset {
  sections: [title: string, parts: Part[]][];
  more: number;
  conventions: string;
  is_whole: boolean;
}

const PARTS_AT_ONCE = 40;

function PartOfModel({ part: [title, item, lines] }: { part: Part }) {
  const isSelectable = !["goal", "rules", "equations", "pins"].includes(String(item[0]));
  return (
    <div className="gdp-part" role="group" aria-label={title || undefined}>
      <h4 className="clipped">{title && isSelectable ? <button type="button" title={`Show only ${title}`} onClick={() => select([item])}>{title}</button> : title}</h4>
      <div className="gdp-lines">
        <Lines lines={lines} />
      </div>
    </div>
  );
}

function Model() {
  const selection = useApp((state) => state.selection);
  const [most, setMost] = useState(PARTS_AT_ONCE);
  const { value: model, refusal } = useReply<Typeset>("model.show", { selection, most });
  const sheet = useRef<HTMLDivElement>(null);
  useEffect(() => {
    setMost(PARTS_AT_ONCE);
    sheet.current?.scrollTo(0, 0);
  }, [selection]);
  useEffect(() => void sheet.current?.querySelector("[aria-current]")?.scrollIntoView({ block: "nearest" }), [model]);

  return (
    <div ref={sheet} className="gdp" tabIndex={0} role="document" aria-label="The generalized disjunctive program">
      {refusal && <Notice tone="bad">{refusal}</Notice>}
      {model && !model.is_whole && <Notice tone="warning">The design cannot be solved yet, so this model is not whole. See Problems.</Notice>}
      <div className="row">
        <span className="grow muted">{selection.length > 0 ? "The part of the model that the selection writes." : "The whole model. Select an item to see only its part."}</span>
        {selection.length > 0 && <Button small onClick={() => select([])}>Show the whole model</Button>}
      </div>
      {model?.sections.map(([title, parts]) => (
        <section key={title} aria-label={title}>
          <h3 className="caption">{title}</h3>
          {parts.map((part, at) => <PartOfModel key={at} part={part} />)}
        </section>
      ))}
      {model && model.more > 0 && <Button onClick={() => setMost(most + 2 * PARTS_AT_ONCE)}>Show more ({model.more} parts left)</Button>}
      <p className="muted">{model?.conventions}</p>
    </div>
  );
}

addPane({ id: "model", area: "view", title: "Model", icon: Sigma, component: Model, order: 40 });
addContextMenu((paths) => {
  const run = () => {
    select(paths);
    showPane("model");
  };
  return paths.length > 0 ? [{ label: "Show in the model", icon: Sigma, group: "views", run }] : [];
}, 70);
