export interface Word {
  text: string;
  meaning: string;
}

const MOST_OFFERED = 8;

/** Where the name that ends at the caret starts. Inside back-ticks, anything is part of a name. */
export function startOfName(text: string, caret: number): number {
  let [start, isQuoted] = [0, false];
  for (let at = 0; at < caret; at++) {
    if (text[at] === "`") isQuoted = !isQuoted;
    else if (!isQuoted && !/[\p{L}\p{N}_.]/u.test(text[at])) start = at + 1;
  }
  return start;
}

/** A chemical's name may have spaces, so it starts after a + or an arrow, and any coefficient. */
export function startOfChemical(text: string, caret: number): number {
  return /^(.*[+>=→])?\s*([\d./]+(\s+|(?=[A-Z])))?/s.exec(text.slice(0, caret))![0].length;
}

const plain = (name: string): string => name.replaceAll("`", "").toLowerCase();

/** Names that start with what was typed come first, and then those in which a later word does. */
export function matches(words: Word[], typed: string): Word[] {
  if (/^(\.|\d[\d.e]*$)/.test(typed)) return [];
  const wanted = plain(typed);
  const starting = words.filter(({ text }) => plain(text).startsWith(wanted));
  const holding = words.filter(({ text }) => !plain(text).startsWith(wanted) && [".", " "].some((gap) => plain(text).includes(gap + wanted)));
  // A name that is already whole needs no help, and Enter should then commit.
  return words.some(({ text }) => text === typed) ? [] : [...starting, ...holding].slice(0, MOST_OFFERED);
}

/** Whether an `if` still waits for its `end`, so that Enter should start a new line. */
export function isUnfinished(text: string): boolean {
  const count = (word: RegExp) => text.replace(/`[^`]*`/g, "").match(word)?.length ?? 0;
  return count(/\bif\b/g) - count(/\belse[ \t]+if\b/g) > count(/\bend\b/g);
}
