import { create } from "zustand";
import { samePath, select } from "../../core";
import type { Path } from "../../core";

export interface Decision {
  label: string;
  text: string;
  path: Path;
}

interface Pattern {
  title: string;
  /** The caption of each slot, and how few items it needs. */
  slots: string[];
  least: number;
  write: (first: string[], second: string[]) => string;
}

const anyOf = (names: string[]) => names.join(" or ");
const counting = (title: string, word: string): Pattern => ({ title, slots: [title], least: 2, write: (names) => `${word}(1, ${names.join(", ")})` });
const implying = (title: string, then: string, join: (names: string[]) => string): Pattern => ({
  title,
  slots: ["If any of these is taken", then],
  least: 1,
  write: (causes, effects) => `${anyOf(causes)} => ${join(effects)}`,
});

export const PATTERNS = {
  needsAll: implying("If this, then that", "then all of these are", (names) => names.join(" and ")),
  needsAny: implying("If this, then one of those", "then at least one of these is", anyOf),
  excludes: implying("If this, then not that", "then none of these is", (names) => names.map((name) => `not ${name}`).join(" and ")),
  atMost: counting("At most one of these", "atmost"),
  exactly: counting("Exactly one of these", "exactly"),
  atLeast: counting("At least one of these", "atleast"),
  together: {
    title: "All of these, or none",
    slots: ["All of these, or none"],
    least: 2,
    write: ([first, ...others]) => others.map((name) => (others.length > 1 ? `(${first} <=> ${name})` : `${first} <=> ${name}`)).join(" and "),
  },
} satisfies Record<string, Pattern>;

export type PatternId = keyof typeof PATTERNS;

/** The rule being built. What is pointed at goes into the `armed` slot. */
export const useDraft = create<{ pattern: PatternId; picks: Path[][]; armed: number }>(() => ({ pattern: "needsAll", picks: [[], []], armed: 0 }));

export const startDraft = (pattern: PatternId, first: Path[] = []): void => useDraft.setState({ pattern, picks: [first, []], armed: 0 });

/** In a rule, a material stands for its tank. */
export const asDecision = (path: Path): Path => (path[0] === "materials" && path.length === 2 ? [...path, "storage"] : path);

export function pick(slot: number, paths: Path[]): void {
  const { pattern, picks } = useDraft.getState();
  const slots = PATTERNS[pattern].slots.length;
  const fresh = paths.filter((path) => !picks.slice(0, slots).flat().some((picked) => samePath(picked, path)));
  if (fresh.length > 0) useDraft.setState({ picks: picks.with(slot, [...picks[slot], ...fresh]), armed: picks[0].length > 0 ? slot : slots - 1 });
}

export function unpick(slot: number, path: Path): void {
  useDraft.setState(({ picks }) => ({ picks: picks.with(slot, picks[slot].filter((picked) => !samePath(picked, path))), armed: slot }));
  select([]);
}
