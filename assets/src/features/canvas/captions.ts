// The few settings that are worth a glance on the canvas, read from the document as written.
import type { Design } from "../../core";

export const listOf = (written: unknown): string[] => [written ?? []].flat().map(String);

export const entriesOf = (written: unknown): [string, any][] =>
  Object.entries(written ?? {}).map(([name, value]) => [name, value ?? {}]);

export function figure(written: unknown): string {
  if (Array.isArray(written)) {
    const [least, most] = [Math.min(...written), Math.max(...written)];
    return Number.isFinite(least + most) ? [...new Set([least, most])].map(figure).join("…") : "varying";
  }
  return typeof written === "number" ? String(Number(written.toPrecision(6))) : String(written);
}

const isLimit = (written: unknown): boolean => written != null && written !== "inf";

function range(written: any): string {
  if (written == null) return "";
  if (typeof written !== "object") return figure(written);
  const { min, max } = written;
  if (!isLimit(max)) return min ? `≥ ${figure(min)}` : "";
  return min === max ? figure(max) : min ? `${figure(min)}–${figure(max)}` : `≤ ${figure(max)}`;
}

const joined = (...pieces: unknown[]): string => pieces.filter(Boolean).join(" · ");
const measured = (text: string, unit?: string): string => (unit && /\d$/.test(text) ? `${text} ${unit}` : text);
/** With no unit, a word says what the number is. */
const told = (word: string, text: string, unit?: string): string => (text && !(unit && /\d$/.test(text)) ? `${word} ${text}` : measured(text, unit));

export function materialCaption(material: any, { units }: Design): string {
  const trade = (verb: "buy" | "sell") => {
    const { price, min, max } = material[verb] ?? {};
    const [amount, cost] = [range({ min, max }), price && `at ${figure(price)}`];
    return verb in material && [verb, amount, cost].filter(Boolean).join(" ");
  };
  return joined(trade("buy"), trade("sell")) || told("size", range(material.storage?.size), units?.amount);
}

export function processCaption(process: any, { units }: Design): string {
  const duration = process.duration != null && told("takes", figure(process.duration), units?.time);
  const cost = process.cost?.fixed && `cost ${measured(figure(process.cost.fixed), units?.money)}`;
  return joined(duration, cost, "expansion" in process && "expands", process.required && "required");
}

export function equipmentCaption(equipment: any, { units }: Design): string {
  const count = range(equipment.count);
  return joined(count && count !== "1" && `${count} units`, told("size", range(equipment.size), units?.amount));
}

export function ratioOf(stream: any): string {
  const ratio = typeof stream === "object" ? stream.ratio : stream;
  return ratio == null ? "" : figure(ratio);
}
