import "./conflicts.css";
import { TrendingUp, Zap } from "lucide-react";
import { create } from "zustand";
import { call, reveal, run, setMarks, toast } from "../../core";
import type { Mark, Path } from "../../core";
import { Button } from "../../ui";
import { addDiagnosis, solve, useResults } from "../results/store";

/** With no summary, the members are the limits that an unbounded design lacks. */
interface Diagnosis {
  summary: string;
  minimal: boolean;
  members: { path: Path; items: Path[]; words: string }[];
  /** `isEnough` is null where that was not settled. */
  mends: { action: string; isEnough: boolean | null }[];
}

const useDiagnosis = create<{ found: Diagnosis | null }>(() => ({ found: null }));

function marksOf({ summary, members }: Diagnosis): Mark[] {
  return members.flatMap(({ items, words }) => {
    const badge = summary ? { icon: Zap, title: `Clashes: ${words}` } : { icon: TrendingUp, title: `Grows without limit: fill in ${words}` };
    return items.map((path) => ({ path, tone: "bad" as const, highlight: true, ...badge }));
  });
}

function light(): void {
  const { found } = useDiagnosis.getState();
  setMarks("conflicts", found && !useResults.getState().answer?.isStale ? marksOf(found) : []);
}

useDiagnosis.subscribe(light);
useResults.subscribe(async ({ answer }, before) => {
  if (answer?.id === before.answer?.id) return void (answer !== before.answer && light());
  useDiagnosis.setState({ found: null });
  if (answer?.status.code !== "infeasible" && answer?.status.code !== "unbounded") return;
  const found = await run<Diagnosis>("conflicts.describe");
  if (useResults.getState().answer?.id === answer.id) useDiagnosis.setState({ found });
});

const mend = (index: number) => call("conflicts.mend", { index }).then(solve, (error: Error) => toast(error.message, "bad"));

const MEND_HEADINGS = [
  [true, "Each of these mends it"],
  [null, "These may not be enough alone"],
  [false, "Not enough alone: other settings clash too"],
] as const;

function Mends({ mends }: Pick<Diagnosis, "mends">) {
  const isStale = useResults((state) => state.answer?.isStale);
  return MEND_HEADINGS.map(([kind, heading]) => mends.some(({ isEnough }) => isEnough === kind) && (
    <section key={heading}>
      <span className="caption">{heading}</span>
      <ul aria-label={heading}>
        {mends.map(({ action, isEnough }, at) => isEnough === kind && (
          <li key={at} className={kind ? undefined : "muted"}>
            <span className="grow">{action}</span>
            <Button small variant={kind ? undefined : "quiet"} disabled={isStale} title="Make this change and solve again" onClick={() => mend(at)}>Apply</Button>
          </li>
        ))}
      </ul>
    </section>
  ));
}

function Explanation() {
  const found = useDiagnosis((state) => state.found);
  if (!found || (!found.summary && found.members.length === 0)) return null;
  const [Icon, heading] = found.summary ? [Zap, "What clashes"] : [TrendingUp, "Limits to fill in"];
  return (
    <div className="conflict">
      {found.summary && <p className="conflict-summary">{found.summary}</p>}
      {!found.minimal && <p className="muted">The search ended early, so some of these settings may play no part.</p>}
      <section>
        <span className="caption">{heading}</span>
        <ul aria-label={heading}>
          {found.members.map(({ path, words }, at) => (
            <li key={at}>
              <button type="button" className="conflict-member" onClick={() => reveal([path])}>
                <Icon size={14} aria-hidden />
                {words}
              </button>
            </li>
          ))}
        </ul>
      </section>
      <div className="stack"><Mends mends={found.mends} /></div>
    </div>
  );
}

addDiagnosis(Explanation);
