import "./results.css";
import { ChartGantt, Download } from "lucide-react";
import { addMode, addToolbarItem } from "../../core";
import { MenuButton, Tabs } from "../../ui";
import { answerExports } from "../exchange/downloads";
import { addInspectorSection } from "../inspector";
import { ItemFacts } from "./ItemFacts";
import { Sheet, useCanvasShare } from "./Sheet";
import { StatusDot, StatusLine } from "./StatusLine";
import { showView, useFrontView, useResults } from "./store";

function ViewList() {
  const views = useResults((state) => state.answer?.views);
  const front = useFrontView();
  if (!views?.length) return <p className="views-hint">The flowsheet, charts and tables of an answer will be listed here.</p>;
  return <Tabs label="Results" variant="list" tabs={views} value={front ?? null} onChange={showView} />;
}

function Bar() {
  const hasViews = useResults((state) => Boolean(state.answer?.views.length));
  return (
    <>
      <div className="result-status"><StatusLine /></div>
      <MenuButton small variant="quiet" icon={Download} disabled={!hasViews} entries={answerExports}>Export</MenuButton>
    </>
  );
}

function Notes() {
  const notes = useResults(({ answer }) => (answer?.views.length && !answer.isStale ? answer.status.notes.join(" ") : ""));
  return notes && <p className="result-notes" title={notes}><span>{notes}</span></p>;
}

addInspectorSection({ place: "foot", component: ItemFacts });
addToolbarItem({ slot: "drawing", component: StatusLine });
addToolbarItem({ slot: "foot", component: Notes });
addMode({ id: "results", title: "Results", icon: ChartGantt, order: 20, badge: StatusDot, head: ViewList, bar: Bar, sheet: Sheet, useCanvasShare });
