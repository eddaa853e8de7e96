import "./solve.css";
import { ChevronDown, Play, Square } from "lucide-react";
import { addAction, addToolbarItem } from "../../core";
import { Badge, Button, IconButton, openDialog } from "../../ui";
import { spellKeys } from "../../ui/basics";
import { solve, stop, useResults } from "../results/store";
import { SettingsDialog, useUnusualSettings } from "./Settings";

const [SOLVE_KEYS, STOP_KEYS] = ["Mod+Enter", "Mod+."];

function SolveButton() {
  const isRunning = useResults((state) => state.progress !== null);
  const isStopping = useResults((state) => state.isStopping);
  const variant = isRunning ? "danger" : "primary";
  return (
    <div className="solve-button">
      <Button
        variant={variant}
        icon={isRunning ? Square : Play}
        title={isRunning ? `Stop, and keep the best design so far (${spellKeys(STOP_KEYS)})` : `Find the best design (${spellKeys(SOLVE_KEYS)})`}
        disabled={isRunning && isStopping}
        // The second click of a double click must not stop what the first began.
        onClick={({ detail }) => detail < 2 && (isRunning ? stop() : solve())}
      >
        {isRunning ? "Stop" : "Solve"}
      </Button>
      <IconButton variant={variant} icon={ChevronDown} label="Solve settings" onClick={() => openDialog((close) => <SettingsDialog close={close} />)} />
    </div>
  );
}

function UnusualSettings() {
  const unusual = useUnusualSettings();
  return unusual && <Badge tone="info">{unusual}</Badge>;
}

addToolbarItem({ slot: "end", order: 90, component: UnusualSettings });
addToolbarItem({ slot: "solve", component: SolveButton });
addAction({ label: "Solve", keys: SOLVE_KEYS, scope: "everywhere", run: solve });
addAction({ label: "Stop solving", keys: STOP_KEYS, scope: "everywhere", enabled: () => useResults.getState().progress !== null, run: stop });
