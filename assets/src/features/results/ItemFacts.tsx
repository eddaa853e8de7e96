import type { Path } from "../../core";
import { useReply } from "../../core/useReply";
import { useResults } from "./store";
import type { Answer } from "./store";

const ITEMS = ["materials", "processes", "equipment"];

function Facts({ name, answer }: { name: string; answer: Answer }) {
  const facts = useReply<string[]>("results.item", { name }, answer.id).value ?? [];
  if (facts.length === 0) return null;
  return (
    <section className="item-facts" aria-label="In the answer" data-stale={answer.isStale}>
      <h3 className="caption">{answer.isStale ? "In the last answer" : "In the answer"}</h3>
      {facts.join(" · ")}
    </section>
  );
}

export function ItemFacts({ path }: { path: Path }) {
  const answer = useResults((state) => state.answer);
  return answer && path.length === 2 && ITEMS.includes(String(path[0])) && <Facts name={String(path[1])} answer={answer} />;
}
