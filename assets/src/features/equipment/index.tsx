import "./equipment.css";
import { Factory } from "lucide-react";
import { useState } from "react";
import { addPane } from "../../core";
import { useReply } from "../../core/useReply";
import { Empty, Notice, Tabs } from "../../ui";
import { useResults } from "../results/store";
import { PlayBar } from "../schedule/PlayBar";
import { Drawing } from "./Drawing";
import type { Diagram } from "./layout";

const STAGES = [
  { id: "drawn", title: "All that may be built" },
  { id: "solved", title: "As solved" },
];

function Equipment() {
  const answer = useResults(({ answer }) => (answer && !answer.isStale && ["optimal", "feasible"].includes(answer.status.code) ? answer.id : null));
  const isSchedule = useResults(({ answer }) => answer?.isSchedule);
  // Each new answer is shown until it is put aside.
  const [putAside, setPutAside] = useState<number | null>(null);
  const solved = answer !== null && answer !== putAside;
  const { value: diagram, refusal } = useReply<Diagram>("equipment.diagram", { solved }, answer);
  if (refusal) return <Notice tone="bad">{refusal}</Notice>;
  if (diagram && diagram.vessels.length + diagram.units.length === 0) {
    return <Empty icon={Factory} title="No equipment yet">The supplies, tanks and units of what you draw appear here, with their pipework.</Empty>;
  }
  return (
    <>
      <div className="plant-bar">
        <Tabs label="Stage" variant="pills" tabs={answer === null ? STAGES.slice(0, 1) : STAGES} value={solved ? "solved" : "drawn"} onChange={(id) => setPutAside(id === "drawn" ? answer : null)} />
        <span className="grow muted">{diagram?.note}</span>
        <span className="plant-key is-feed">into a unit</span>
        <span className="plant-key is-product">out of a unit</span>
      </div>
      {solved && isSchedule && <div className="play-row"><PlayBar /></div>}
      <div className="plant-sheet">{diagram && <Drawing diagram={diagram} />}</div>
    </>
  );
}

addPane({ id: "equipment", area: "view", title: "Equipment", icon: Factory, component: Equipment, order: 20 });
