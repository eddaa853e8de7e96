import "./studies.css";
import { ChartSpline, Gauge, Layers, ListOrdered, Network, Pin, Repeat, Square, Telescope } from "lucide-react";
import { addMode, addOverlay, addPane, run, showPane, useApp } from "../../core";
import type { Path } from "../../core";
import { PaneBodies, PaneTabs, useArea } from "../../shell/areas";
import { Badge, Button, Dialog, Field, IconButton, openDialog, Spinner } from "../../ui";
import { addNumberActions } from "../inspector";
import { Alternatives, Browser } from "./Alternatives";
import { Marginals } from "./Marginals";
import { Pins } from "./Pins";
import { Rerun } from "./Rerun";
import { Scenarios } from "./Scenarios";
import { Sweep } from "./Sweep";
import { axisOf, useRunning, useStudies } from "./store";
import type { Choosable, Kind } from "./store";

function ClusterDialog({ close }: { close: () => void }) {
  const scheduler = useStudies((state) => state.scheduler);
  return (
    <Dialog title="Where studies run" onClose={close} actions={<Button variant="primary" onClick={close}>Done</Button>}>
      <Field label="Dask scheduler" hint="Leave it empty to use this computer's cores.">
        <input className="input" placeholder="tcp://host:8786" value={scheduler} onChange={({ target }) => useStudies.setState({ scheduler: target.value })} />
      </Field>
    </Dialog>
  );
}

function State({ tab }: { tab: Kind }) {
  const running = useRunning();
  const study = useStudies(({ last }) => last[tab]);
  const isStale = useStudies(({ stale }) => stale.includes(tab));
  return (
    <span className="row muted" role="status" aria-label="Study status" data-status={running ? "running" : study ? "done" : "none"}>
      {running ? (
        <>
          <Spinner /> {running.progress}
          <Button small icon={Square} onClick={() => run("studies.stop")}>Stop study</Button>
        </>
      ) : (
        <>
          {!isStale && study?.progress}
          {study?.isStopped && <Badge>Stopped</Badge>}
          {isStale && <Badge tone="warning">out of date</Badge>}
        </>
      )}
    </span>
  );
}

const StudyList = () => <PaneTabs label="Studies" variant="list" {...useArea("study")} />;

function Bar() {
  const { id, title } = useArea("study").front!;
  const hasCluster = useStudies(({ scheduler }) => scheduler !== "");
  const hosted = useApp((state) => state.hosted);
  return (
    <div className="study-bar">
      <h2 className="grow">{title}</h2>
      <State tab={id} />
      {!hosted && <IconButton small icon={Network} label="Where studies run" aria-pressed={hasCluster} onClick={() => openDialog((close) => <ClusterDialog close={close} />)} />}
    </div>
  );
}

async function sweepAlong(path: Path, at: number): Promise<void> {
  const number = await run<Choosable>("studies.number", { path });
  if (!number) return;
  useStudies.setState(({ axes }) => ({ axes: [...axes.slice(0, at), axisOf(number)] }));
  showPane("sweep");
}

addNumberActions(({ path }) => {
  const first = useStudies.getState().axes[0];
  const alone = { label: "Sweep this", icon: ChartSpline, run: () => sweepAlong(path, 0) };
  return first ? [alone, { label: `Sweep against ${first.label}`, run: () => sweepAlong(path, 1) }] : [alone];
});
addOverlay({ area: "canvas", component: Browser });
addMode({
  id: "studies",
  title: "Studies",
  icon: Telescope,
  order: 30,
  badge: () => (useRunning() ? <Spinner /> : null),
  head: StudyList,
  bar: Bar,
  sheet: () => <PaneBodies {...useArea("study")} />,
  useCanvasShare: () => (useArea("study").front?.withCanvas ? "half" : "none"),
});
addPane({ id: "alternatives", area: "study", title: "Alternatives", icon: ListOrdered, component: Alternatives, withCanvas: true });
addPane({ id: "pins", area: "study", title: "Pins", icon: Pin, component: Pins, withCanvas: true });
addPane({ id: "rerun", area: "study", title: "Re-run", icon: Repeat, component: Rerun });
addPane({ id: "sweep", area: "study", title: "Sweep", icon: ChartSpline, component: Sweep });
addPane({ id: "scenarios", area: "study", title: "Scenarios", icon: Layers, component: Scenarios });
addPane({ id: "marginals", area: "study", title: "Marginal values", icon: Gauge, component: Marginals, withCanvas: true });
