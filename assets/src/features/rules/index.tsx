import "./rules.css";
import { Scale, X } from "lucide-react";
import { addContextMenu, addPane, call, remove, showPane, useApp } from "../../core";
import { Badge, IconButton } from "../../ui";
import { CompletingBox } from "../inspector";
import { Builder } from "./Builder";
import { asDecision, PATTERNS, startDraft, useDraft } from "./draft";
import type { PatternId } from "./draft";

const useRules = (): string[] => [useApp((state) => state.design.rules) ?? []].flat();

const write = (at: number, text: string) => call<void>("inspector.enter", { path: ["rules", at], text });

function Rules() {
  const rules = useRules();
  return (
    <div className="rules">
      <Builder onAdd={(text) => write(rules.length, text)} />
      <section className="rule-list steady" aria-label="Rules of the design">
        {rules.map((rule, at) => (
          <div key={at} className="rule">
            <CompletingBox path={["rules", at]} label={`Rule ${at + 1}`} value={rule} onCommit={(text) => write(at, text)} />
            <IconButton small icon={X} label={`Remove rule ${at + 1}`} onClick={() => remove([["rules", at]])} />
          </div>
        ))}
        <div className="rule">
          <CompletingBox path={["rules", rules.length]} label="New rule" value="" placeholder="Or type a rule, such as P1 => not P2" onCommit={(text) => write(rules.length, text)} />
        </div>
        <p className="setting-hint">
          Join names with <code>{"not and xor or => <=>"}</code>, or count them with <code>atmost(2, …)</code>, <code>atleast</code> and <code>exactly</code>.
          Ctrl+Space lists the names.
        </p>
      </section>
    </div>
  );
}

function Count() {
  const count = useRules().length;
  return count > 0 && <Badge>{count}</Badge>;
}

addPane({ id: "rules", area: "dock", title: "Rules", icon: Scale, component: Rules, badge: Count, order: 15 });

addContextMenu((paths) => {
  const entries = Object.entries(PATTERNS).map(([id, { title, slots }]) => ({
    label: title,
    run() {
      startDraft(id as PatternId, paths.map(asDecision));
      useDraft.setState({ armed: slots.length - 1 });
      showPane("rules");
    },
  }));
  const isDecision = paths.some((path) => path[0] === "processes" || path[0] === "equipment" || path.at(-2) === "options");
  return isDecision ? [{ label: "Start a rule", icon: Scale, group: "views", entries }] : [];
}, 70);

useApp.subscribe(({ opened }, before) => opened !== before.opened && startDraft(useDraft.getState().pattern));
