// The few settings that are worth a glance on the canvas, read from the document as written.
import type { Design } from "../../core";

export const listOf = (written: unknown): string[] => [written ?? []].flat().map(String);

export const entriesOf = (written: unknown): [string, any][] =>
  Object.entries(written ?? {}).map(([name, value]) => [name, value ?? {}]);

export function figure(written: unknown): string {
  if (Array.isArray(written)) return "varies";
  return typeof written === "number" ? String(Number(written.toPrecision(6))) : String(written);
}

const isLimit = (written: unknown): boolean => written != null && written !== "inf";

function range(written: any): string {
  if (written == null) return "";
  if (typeof written !== "object") return figure(written);
  if (!isLimit(written.max)) return "";
  return written.min === written.max ? figure(written.max) : `≤ ${figure(written.max)}`;
}

const joined = (...pieces: unknown[]): string => pieces.filter(Boolean).join(" · ");
const measured = (text: string, unit?: string): string => (unit && /\d$/.test(text) ? `${text} ${unit}` : text);

export function materialCaption(material: any, { units }: Design): string {
  const trade = (verb: "buy" | "sell") => {
    const { price, min, max } = material[verb] ?? {};
    const [amount, cost] = [!Array.isArray(max) && range({ min, max }), price && !Array.isArray(price) && `at ${figure(price)}`];
    return verb in material && [verb, amount, cost].filter(Boolean).join(" ");
  };
  return joined(trade("buy"), trade("sell")) || measured(range(material.storage?.size), units?.amount);
}

export function processCaption(process: any, { units }: Design): string {
  const duration = process.duration != null && measured(figure(process.duration), units?.time);
  const cost = process.cost?.fixed && `cost ${measured(figure(process.cost.fixed), units?.money)}`;
  return joined(duration, cost, process.required && "required");
}

export function equipmentCaption(equipment: any, { units }: Design): string {
  const count = range(equipment.count);
  return joined(count && count !== "1" && `${count} units`, measured(range(equipment.size), units?.amount));
}

export function ratioOf(stream: any): string {
  const ratio = typeof stream === "object" ? stream.ratio : stream;
  return ratio == null ? "" : figure(ratio);
}
