import { actions } from "../core/registry";
import type { Action } from "../core/registry";
import { IS_MAC } from "../ui/basics";

function matches(keys: string, event: KeyboardEvent): boolean {
  const parts = keys.split(/\+(?!$)/);
  const key = parts.pop()!;
  // Which signs need Shift depends on the keyboard.
  const isSign = key.length === 1 && !/[a-z]/i.test(key);
  return (
    key.toLowerCase() === event.key?.toLowerCase() &&
    parts.includes("Mod") === (IS_MAC ? event.metaKey : event.ctrlKey) &&
    parts.includes("Alt") === event.altKey &&
    (isSign || parts.includes("Shift") === event.shiftKey)
  );
}

export const isTyping = (target: Element): boolean =>
  target.matches("textarea, select, [contenteditable], input:not([type=checkbox], [type=radio])");

export const isOnCanvas = (target: Element): boolean => !isTyping(target) && target.closest("[data-canvas-keys]") !== null;

function applies(action: Action, target: Element): boolean {
  if (action.visible?.() === false || !action.run) return false;
  return action.scope === "canvas" ? isOnCanvas(target) : action.scope === "everywhere" || !isTyping(target);
}

export function listenForShortcuts(): void {
  addEventListener("keydown", (event) => {
    const target = event.target as HTMLElement;
    if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
    const action = actions.find(
      (each) => [each.keys ?? [], each.otherKeys ?? []].flat().some((keys) => matches(keys, event)) && applies(each, target),
    );
    if (!action) return;
    event.preventDefault();
    // What has been typed is committed first, so that it is saved or solved too.
    if (isTyping(target)) target.blur();
    if (action.enabled?.() !== false) action.run!();
  });
}
