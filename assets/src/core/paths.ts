/** Keys from the top of the document to an item or a setting. */
export type Path = readonly (string | number)[];

/** The document as it was written, short forms and all. Python holds its schema. */
export type Design = Readonly<Record<string, any>>;

export interface Problem {
  message: string;
  path: Path;
  severity: "error" | "blocker" | "warning";
  line: number | null;
}

export type Patch = [path: Path, value?: unknown];

export const keyOf = (path: Path): string => JSON.stringify(path);

/** Whether a path is `outer` itself, or lies below it. */
export const isWithin = (path: Path, outer: Path): boolean => outer.every((key, at) => path[at] === key);

export const samePath = (first: Path, second: Path): boolean => first.length === second.length && isWithin(first, second);

const holds = (node: any, key: string | number): boolean =>
  typeof node === "object" && node !== null && Object.hasOwn(node, key);

export function valueAt(design: Design, path: Path): any {
  return path.reduce<any>((node, key) => (holds(node, key) ? node[key] : undefined), design);
}

/** Also true of a name in a list, or of a lone name that stands for a list. */
export function has(design: Design, path: Path): boolean {
  const [parent, key] = [valueAt(design, path.slice(0, -1)), path[path.length - 1]];
  return holds(parent, key) || parent === key || (Array.isArray(parent) && parent.includes(key));
}

/** What the patch does not touch keeps its identity, so views of it need not be drawn again. */
export function patched(node: any, [path, ...value]: Patch): any {
  if (path.length === 0) return value[0];
  const [key, ...rest] = path;
  if (rest.length > 0 || value.length > 0) return { ...node, [key]: patched(node[key], [rest, ...value]) };
  const { [key]: _removed, ...kept } = node;
  return kept;
}
