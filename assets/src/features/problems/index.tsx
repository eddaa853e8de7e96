import "./problems.css";
import { CircleAlert, CircleCheck, TriangleAlert } from "lucide-react";
import { addPane, isWithin, reveal, select, setMarks, showPane, useApp } from "../../core";
import type { Path, Problem } from "../../core";
import { Badge, Empty, Notice } from "../../ui";
import { addInspectorSection } from "../inspector";

const MOST_LISTED = 200;
const MOST_IN_INSPECTOR = 3;

const look = ({ severity }: Problem) =>
  severity === "warning" ? ({ tone: "warning", icon: TriangleAlert } as const) : ({ tone: "bad", icon: CircleAlert } as const);

const isOfAnItem = (path: Path): boolean => path.length > 1 && !["time", "goal", "units", "rules", "equations", "pins"].includes(String(path[0]));

/** The path of the item, option or stream that a setting belongs to. */
function itemOf(path: Path): Path {
  let length = 2;
  while (path.length > length + 1 && ["choices", "options", "inputs", "outputs"].includes(String(path[length]))) length += 2;
  return path.slice(0, length);
}

function show({ path }: Problem) {
  if (isOfAnItem(path)) reveal([itemOf(path)]);
  else select([]);
  showPane("inspector");
}

function Problems() {
  const problems = useApp((state) => state.problems);
  if (problems.length === 0) {
    return <Empty icon={CircleCheck} title="No problems">The design is checked as you draw.</Empty>;
  }
  return (
    <ul className="problems" aria-label="Problems">
      {problems.slice(0, MOST_LISTED).map((problem, at) => {
        const { tone, icon: Icon } = look(problem);
        return (
          <li key={at}>
            <button type="button" className={`tone-${tone}`} onClick={() => show(problem)}>
              <Icon size={15} aria-hidden />
              <span className="grow">{problem.message}</span>
              <Badge tone={tone}>{tone === "bad" ? "Stops a solve" : "Warning"}</Badge>
            </button>
          </li>
        );
      })}
      {problems.length > MOST_LISTED && <li className="muted padded">And {problems.length - MOST_LISTED} more.</li>}
    </ul>
  );
}

function Count() {
  const problems = useApp((state) => state.problems);
  return problems.length > 0 && <Badge tone={look(problems[0]).tone}>{problems.length}</Badge>;
}

function OfItem({ path }: { path: Path }) {
  const problems = useApp((state) => state.problems).filter((each) => (path.length > 0 ? isWithin(each.path, path) : !isOfAnItem(each.path)));
  return (
    problems.length > 0 && (
      <div className="item-problems">
        {problems.slice(0, MOST_IN_INSPECTOR).map((problem, at) => (
          <Notice key={at} tone={look(problem).tone}>{problem.message}</Notice>
        ))}
      </div>
    )
  );
}

addPane({ id: "problems", area: "dock", title: "Problems", icon: TriangleAlert, component: Problems, badge: Count, order: 10 });
// They come and go a moment after an edit, so above the fields they would move those from under the pointer.
addInspectorSection({ place: "bottom", component: OfItem });

useApp.subscribe(({ problems }, before) => {
  if (problems === before.problems) return;
  setMarks("problems", problems.map((problem) => ({ path: problem.path, title: problem.message, ...look(problem) })));
});
