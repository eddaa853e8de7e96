import type { StoreApi } from "zustand";
import { on } from "./bridge";

/**
 * Brings these parts of a store back after a reload, once Python has brought back what they refer to.
 * They must be plain data.
 */
export function keepOverReload<State>(name: string, store: StoreApi<State>, keys: (keyof State)[]): void {
  const place = `kept:${name}`;
  addEventListener("pagehide", () => sessionStorage.setItem(place, JSON.stringify(Object.fromEntries(keys.map((key) => [key, store.getState()[key]])))));
  on("reloaded", () => store.setState(JSON.parse(sessionStorage.getItem(place) ?? "{}")));
}
