import { create } from "zustand";
import type { Tone } from "./marks";

export interface Toast {
  message: string;
  tone: Tone;
  action?: { label: string; run: () => void };
}

const MOST = 3;
export const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));

export function dismiss(gone: Toast): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((each) => each !== gone) }));
}

/** One that left would drop the others from under the pointer. */
function expire(old: Toast): void {
  if (document.querySelector(".toasts button:hover")) setTimeout(() => expire(old), 1000);
  else dismiss(old);
}

export function toast(message: string, tone: Tone = "info", action?: Toast["action"]): void {
  const made = { message, tone, action };
  // An older Undo would now take back something else.
  const isReplaced = (old: Toast) => old.message === message || (action?.label === "Undo" && old.action?.label === "Undo");
  useToasts.setState(({ toasts }) => ({ toasts: [...toasts.filter((each) => !isReplaced(each)), made].slice(-MOST) }));
  setTimeout(() => expire(made), (tone === "bad" || action ? 7000 : 3000) + 40 * message.length);
}
