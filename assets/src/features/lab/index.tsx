import "./lab.css";
import { FlaskConical } from "lucide-react";
import { addContextMenu, addPane, showPane } from "../../core";
import type { Path } from "../../core";
import { Empty, Notice } from "../../ui";
import { Setup } from "./Setup";
import { addStep, useLab } from "./state";
import { Views } from "./Views";

function Lab() {
  const comparison = useLab((state) => state.comparison);
  return (
    <div className="lab">
      <Setup />
      {comparison?.failure && <Notice tone="bad">{comparison.failure}</Notice>}
      {comparison?.isStale && <Notice tone="warning">Out of date: the design has changed since this comparison.</Notice>}
      {comparison ? (
        <Views comparison={comparison} />
      ) : (
        <Empty icon={FlaskConical} title="See why one formulation beats another">
          Choose methods and forms, and press Compare. Each solves your design, and shows its size, its relaxation and how it
          searched.
        </Empty>
      )}
    </div>
  );
}

const isDisjunction = (path: Path): boolean => path.at(-2) === "choices" || (path.length === 2 && path[0] === "processes");
const isConstraint = (path: Path): boolean => path.length === 2 && (path[0] === "materials" || path[0] === "equipment");

addPane({ id: "lab", area: "study", title: "Lab", icon: FlaskConical, component: Lab, order: 80 });

addContextMenu((paths) => {
  const picked = paths.filter((path) => isDisjunction(path) || isConstraint(path));
  if (picked.length < 2 || !picked.some(isDisjunction)) return [];
  const run = () => {
    addStep(picked.map((path) => path.join(".")));
    showPane("lab");
  };
  return [{ label: "Basic step in the lab", icon: FlaskConical, group: "lab", run }];
}, 90);
