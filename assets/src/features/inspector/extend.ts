import type { ComponentType } from "react";
import { create } from "zustand";
import type { MenuEntry, Path } from "../../core";
import { adderTo } from "../../core/registry";

interface Section {
  /** Below the item's own settings, or always in sight at the foot. Above them, it would push them away. */
  place: "bottom" | "foot";
  /** Lower comes first. */
  order?: number;
  /** Given the path of the item shown, which is empty for the design. It may draw nothing. */
  component: ComponentType<{ path: Path }>;
}

export const sections: Section[] = [];
export const addInspectorSection = adderTo(sections);

type NumberActions = (setting: { path: Path; name: string; text: string }) => MenuEntry[];

export const numberActions: NumberActions[] = [];

/** Adds to the menu of every box that holds a number. */
export const addNumberActions = (entries: NumberActions): void => void numberActions.push(entries);

type Lock = (path: Path) => string | null;

const useLocks = create<{ lock: Lock | null }>(() => ({ lock: null }));

/** `lock` gives the reason why a setting cannot be changed, or null if it can. */
export const setLock = (lock: Lock | null): void => useLocks.setState({ lock });

export const useLock = (path: Path): string | undefined => useLocks(({ lock }) => lock?.(path) ?? undefined);
