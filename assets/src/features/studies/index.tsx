import "./studies.css";
import { ChartSpline, Network, Square, Telescope } from "lucide-react";
import type { ComponentType } from "react";
import { addOverlay, addPane, run, useApp } from "../../core";
import type { Path } from "../../core";
import { Badge, Button, Dialog, Field, IconButton, openDialog, Spinner, Tabs } from "../../ui";
import { addNumberActions } from "../inspector";
import { Alternatives, Browser } from "./Alternatives";
import { Marginals } from "./Marginals";
import { Pins } from "./Pins";
import { Rerun } from "./Rerun";
import { Scenarios } from "./Scenarios";
import { Sweep } from "./Sweep";
import { axisOf, openStudy, useRunning, useStudies } from "./store";
import type { Choosable, Kind } from "./store";

const STUDIES: { id: Kind; title: string; component: ComponentType }[] = [
  { id: "alternatives", title: "Alternatives", component: Alternatives },
  { id: "pins", title: "Pins", component: Pins },
  { id: "rerun", title: "Re-run", component: Rerun },
  { id: "sweep", title: "Sweep", component: Sweep },
  { id: "scenarios", title: "Scenarios", component: Scenarios },
  { id: "marginals", title: "Marginal values", component: Marginals },
];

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

function Studies() {
  const tab = useStudies((state) => state.tab);
  const hasCluster = useStudies(({ scheduler }) => scheduler !== "");
  const hosted = useApp((state) => state.hosted);
  const Body = STUDIES.find(({ id }) => id === tab)!.component;
  return (
    <>
      <div className="study-bar">
        <Tabs label="Studies" variant="pills" tabs={STUDIES} value={tab} onChange={(id) => openStudy(id as Kind)} />
        <span className="grow" />
        <State tab={tab} />
        {!hosted && <IconButton small icon={Network} label="Where studies run" aria-pressed={hasCluster} onClick={() => openDialog((close) => <ClusterDialog close={close} />)} />}
      </div>
      <Body />
    </>
  );
}

async function sweepAlong(path: Path, at: number): Promise<void> {
  const number = await run<Choosable>("studies.number", { path });
  if (!number) return;
  useStudies.setState(({ axes }) => ({ axes: [...axes.slice(0, at), axisOf(number)] }));
  openStudy("sweep");
}

addNumberActions(({ path }) => {
  const first = useStudies.getState().axes[0];
  const alone = { label: "Sweep this", icon: ChartSpline, run: () => sweepAlong(path, 0) };
  return first ? [alone, { label: `Sweep against ${first.label}`, run: () => sweepAlong(path, 1) }] : [alone];
});
addOverlay({ area: "canvas", component: Browser });
addPane({ id: "studies", area: "dock", title: "Studies", icon: Telescope, order: 30, component: Studies, badge: () => (useRunning() ? <Spinner /> : null) });
