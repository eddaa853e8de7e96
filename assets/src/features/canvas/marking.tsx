// Other features' marks, gathered by the thing that they are drawn on.
import { create } from "zustand";
import { keyOf, useApp } from "../../core";
import type { Mark } from "../../core";
import { useMarks } from "../../core/marks";
import { classes } from "../../ui/basics";
import { ownerOf } from "./drawing";
import { ownersOf } from "./scope";

const NONE: Mark[] = [];
const LINKS = ["inputs", "outputs", "equipment"];

export const useGathered = create<{ byId: Map<string, Mark[]> }>(() => ({ byId: new Map() }));

useMarks.subscribe((sources) => {
  const byId = new Map<string, Mark[]>();
  const add = (id: string, mark: Mark) => byId.set(id, [...(byId.get(id) ?? []), mark]);
  for (const mark of Object.values(sources).flat()) {
    const owner = ownerOf(mark.path);
    if (LINKS.includes(String(mark.path[owner.length]))) add(keyOf(mark.path.slice(0, owner.length + 2)), mark);
    // An unused stream or tank does not make its owner unused.
    add(keyOf(owner), mark.path.length === owner.length ? mark : { ...mark, fade: false });
    // A folded block shows what needs attention inside it.
    const blocks = owner.length > 1 && ((mark.highlight && mark.tone !== "good") || mark.tone === "bad" || mark.tone === "warning") ? ownersOf(useApp.getState().design, owner[1]) : [];
    for (const block of blocks) add(keyOf(["instances", block]), { ...mark, fade: false });
  }
  const before = useGathered.getState().byId;
  for (const [id, marks] of byId) if (JSON.stringify(marks) === JSON.stringify(before.get(id))) byId.set(id, before.get(id)!);
  useGathered.setState({ byId });
});

export const useMarksOf = (id: string): Mark[] => useGathered((state) => state.byId.get(id) ?? NONE);

export function markClasses(marks: Mark[]): string {
  const lit = marks.find((mark) => mark.highlight);
  return classes(lit && `lit tone-${lit.tone ?? "info"}`, !lit && marks.some((mark) => mark.fade) && "faded");
}

/** A size that the solver chose is a badge in a list. On the canvas, the caption gives it. */
export const withoutSizes = (marks: Mark[]): Mark[] => marks.filter(({ tone, icon }) => tone !== "muted" || icon);

/** Badges that look alike are shown once, with all their titles. */
export function Badges({ marks }: { marks: Mark[] }) {
  const badges = marks.filter((mark) => mark.icon || mark.text);
  const alike = (mark: Mark) => badges.filter(({ icon, text, tone }) => icon === mark.icon && text === mark.text && tone === mark.tone);
  if (badges.length === 0) return null;
  return (
    <span className="marks">
      {badges
        .filter((mark) => alike(mark)[0] === mark)
        .map((mark, at) => {
          const title = alike(mark).flatMap((each) => each.title ?? []).join("\n") || mark.text;
          return (
            <span key={at} className={`mark tone-${mark.tone ?? "info"}`} role="img" aria-label={title} title={title}>
              {mark.icon && <mark.icon size={11} strokeWidth={2.5} aria-hidden />}
              {mark.text}
            </span>
          );
        })}
    </span>
  );
}
