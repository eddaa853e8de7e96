// The parts of a placed block are named by their paths, such as K1/Cooler. The canvas shows one level at a time.
import type { Design } from "../../core";

const isInstance = (design: Design, name: string): boolean => Object.hasOwn(design.instances ?? {}, name);

/** The instances that a name lies in, from the outermost. */
export function ownersOf(design: Design, name: string | number): string[] {
  const text = String(name);
  return design.instances ? [...text.matchAll(/\//g)].map(({ index }) => text.slice(0, index)).filter((path) => isInstance(design, path)) : [];
}

/** "" for what lies in no block. */
export const scopeOf = (design: Design, name: string | number): string => ownersOf(design, name).at(-1) ?? "";

export function localName(design: Design, name: string | number): string {
  const scope = scopeOf(design, name);
  return String(name).slice(scope ? scope.length + 1 : 0);
}

/** The innermost of an instance and those around it that the design still has. */
export const validScope = (design: Design, scope: string): string => scopeOf(design, `${scope}/`);

/** The instance that stands for a name at a level: "" if it is drawn itself, and undefined if it lies outside. */
export function standInAt(design: Design, scope: string, name: string | number): string | undefined {
  const levels = ["", ...ownersOf(design, name)];
  return levels.includes(scope) ? (levels[levels.indexOf(scope) + 1] ?? "") : undefined;
}

export const portsOf = (design: Design, instance: string): [port: string, material: string][] => Object.entries(design.instances?.[instance]?.ports ?? {});

export const portAt = (design: Design, instance: string, material: string | number): string | undefined => portsOf(design, instance).find(([, joined]) => joined === material)?.[0];
