// What is typed in a box is not in the design until Python takes it. Nothing is solved while the two differ.
import { toast } from "./toasts";

interface Refused {
  label: string;
  reason: string;
  retry: () => void;
  focus: () => void;
}

export const refusedEntries = new Map<string, Refused>();
const underWay = new Set<Promise<unknown>>();

export function trackEntry(entry: Promise<unknown>): void {
  underWay.add(entry);
  void entry.finally(() => underWay.delete(entry));
}

/** A box that goes takes its refused text with it, which must not pass unnoticed. */
export function leaveEntry(id: string): void {
  const refused = refusedEntries.get(id);
  refusedEntries.delete(id);
  if (refused) toast(`“${refused.label}” stays as it was. ${refused.reason}`, "warning");
}

/** Goes ahead once every entry has been taken, or else points to the one that was refused. */
export function afterEntries(action: () => void): void {
  if (underWay.size > 0) return void Promise.allSettled(underWay).then(() => afterEntries(action));
  const [refused] = refusedEntries.values();
  if (!refused) return action();
  toast(`Not started, as “${refused.label}” was refused. Correct it, or press Escape to take it back.`, "warning");
  refused.focus();
}
