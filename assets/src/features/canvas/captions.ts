// What is written on the drawing. Python words it, in designer/charts/captions.py, and the page fits it in.
export interface LinkCaption {
  source: string;
  target: string;
  wordings: string[];
  details: string[];
  is_used: boolean;
  share: number;
}

export interface Caption {
  is_used: boolean;
  phrases: string[];
  details: string[];
  tank: "" | "built" | "optional" | "left out";
  links: LinkCaption[];
}

/** By the item's name. */
export type Captions = Map<string, Caption>;

export const SMALL_PRINT = { size: 11, height: 13 };

const letterWidth = (letter: string): number =>
  " .,:;·'|!ijlI".includes(letter) ? 0.3 : "ftr()/1".includes(letter) ? 0.43 : /[mwMW@%…\u2e80-\u{10ffff}]/u.test(letter) ? 1 : /[A-Z]/.test(letter) ? 0.73 : /[a-z]/.test(letter) ? 0.6 : 0.66;

const widths = new Map<string, number>();

/** A slight overestimate, which needs neither the font nor a layout. */
export function textWidth(text: string, size = SMALL_PRINT.size): number {
  if (!widths.has(text)) widths.set(text, [...text].reduce((sum, letter) => sum + letterWidth(letter), 0));
  return size * widths.get(text)!;
}

export const nameWidth = (name: string): number => textWidth(name, 13.5);

function filled(pieces: string[], glue: string, width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    if (lines.length > 0 && textWidth(lines.at(-1) + glue + piece) <= width) lines.push(lines.pop() + glue + piece);
    else lines.push(piece);
  }
  return lines;
}

const broken = (phrase: string, width: number): string[] => filled(phrase.split("\n").flatMap((piece) => filled(piece.split(" "), " ", width)), " ", width);

export const stacked = (phrases: string[], width: number): string[] => phrases.flatMap((phrase) => broken(phrase, width));

/** Short phrases share a line, and a long one has lines of its own. */
export function linesOf(phrases: string[], width: number): string[] {
  return filled(phrases.map((phrase) => phrase.replaceAll("\n", " ")), " · ", width).flatMap((line) => {
    const long = textWidth(line) > width && phrases.find((phrase) => phrase.replaceAll("\n", " ") === line);
    return long ? broken(long, width) : line;
  });
}

/** As many whole phrases as there is room for, since half of one could mislead. An ellipsis stands for the rest. */
export function fitted(phrases: string[], width: number, most: number, inLines = linesOf): string[] {
  for (let count = phrases.length; count > 0; count--) {
    const lines = inLines(phrases.slice(0, count), width);
    if (lines.length > most || lines.some((line) => textWidth(line) > width)) continue;
    return count === phrases.length ? lines : [...lines.slice(0, -1), ...filled([lines.at(-1)!, "…"], " ", width)].slice(0, most);
  }
  return phrases.length > 0 && most > 0 ? ["…"] : [];
}
