// Automatic layout: ELK for the network and its frames, and rows beneath for the rest.
import ELK from "elkjs/lib/elk-api";
import type { ElkNode } from "elkjs/lib/elk-api";
import { fileUrl } from "../../core/host";
import { ancestors, family, isFrame, isMaterial } from "./drawing";
import type { Drawing, Link, Part } from "./drawing";
import { footprint, padding, stackedSize, TITLE } from "./frames";
import type { Places } from "./frames";
import { boxAt, shifted, snapped } from "./geometry";
import type { Point, Size } from "./geometry";

const SPACING = {
  "elk.spacing.nodeNode": "28",
  "elk.spacing.edgeNode": "12",
  "elk.spacing.edgeEdge": "4",
  "elk.layered.spacing.nodeNodeBetweenLayers": "64",
  "elk.layered.spacing.edgeNodeBetweenLayers": "8",
  "elk.layered.spacing.edgeEdgeBetweenLayers": "0",
};
const OPTIONS = {
  ...SPACING,
  "elk.algorithm": "layered",
  "elk.direction": "RIGHT",
  "elk.hierarchyHandling": "INCLUDE_CHILDREN",
  "elk.layered.cycleBreaking.strategy": "DEPTH_FIRST",
  "elk.layered.nodePlacement.bk.fixedAlignment": "BALANCED",
  "elk.layered.mergeEdges": "true",
};
const HURRIED = { "elk.layered.thoroughness": "1", "elk.layered.nodePlacement.strategy": "SIMPLE" };
// ELK cannot keep the design's order across frames.
const IN_ORDER = { "elk.layered.considerModelOrder.strategy": "NODES_AND_EDGES" };

let engine: { elk: InstanceType<typeof ELK>; failure: Promise<never> } | undefined;

/** Left to itself, ELK waits for ever for a worker that did not load. */
function layOut(graph: ElkNode): Promise<ElkNode> {
  if (!engine) {
    const worker = new Worker(fileUrl("layout-worker.js"));
    const failure = new Promise<never>((_, reject) => {
      worker.onerror = () => {
        engine = undefined;
        reject(new Error("The layout's worker failed."));
      };
    });
    engine = { elk: new ELK({ workerFactory: () => worker }), failure };
  }
  return Promise.race([engine.elk.layout(graph), engine.failure]);
}

const isBare = (part: Part): boolean => family(part).every(isFrame);

function roomFor(part: Part): Size {
  if (isFrame(part)) return stackedSize(part);
  if (!isMaterial(part)) return { width: part.width, height: part.height };
  // As much is kept clear above a material as its name takes below, so that its centre stays the centre.
  const { width, height } = footprint(part, boxAt({ x: 0, y: 0 }, part));
  return { width: Math.min(width, 80), height: 2 * height - part.height - 20 };
}

/** A material that only one option's processes touch belongs in that option's frame. */
function hostsOf({ links }: Drawing): Map<Part, Part | undefined> {
  const shared = new Map<Part, Part[]>();
  for (const { source, target } of links) {
    for (const [material, other] of [[source, target], [target, source]].filter(([end]) => isMaterial(end) && !end.trade)) {
      const options = ancestors(other).filter((frame) => frame.kind === "option");
      shared.set(material, shared.get(material)?.filter((frame) => options.includes(frame)) ?? options);
    }
  }
  return new Map([...shared].map(([material, frames]) => [material, frames[0]]));
}

/** The links that close a recycle, seen from the feeds. Within a frame, ELK would cut the loop anywhere. */
function returning(flows: Link[]): Set<Link> {
  const leaving = new Map<Part, Link[]>();
  for (const link of flows) leaving.set(link.source, [...(leaving.get(link.source) ?? []), link]);
  const [found, seen, onTheWay] = [new Set<Link>(), new Set<Part>(), new Set<Part>()];

  function visit(part: Part): void {
    if (seen.has(part)) return;
    seen.add(part);
    onTheWay.add(part);
    for (const link of leaving.get(part) ?? []) {
      if (onTheWay.has(link.target)) found.add(link);
      visit(link.target);
    }
    onTheWay.delete(part);
  }

  const [parts, fed] = [[...leaving.keys()], new Set(flows.map((link) => link.target))];
  [...parts.filter((part) => !fed.has(part)), ...parts.filter((part) => part.trade === "buy"), ...parts].forEach(visit);
  return found;
}

function graphOf(drawing: Drawing, members: Part[]): ElkNode {
  const hosts = hostsOf(drawing);
  const inside = (frame?: Part) => members.filter((part) => (part.parent ?? hosts.get(part)) === frame).map(nodeOf);

  function nodeOf(part: Part): ElkNode {
    if (!isFrame(part) || isBare(part)) return { id: part.id, ...roomFor(part) };
    const side = padding(part) + 4;
    const layoutOptions = { ...SPACING, "elk.padding": `[top=${TITLE + 4},left=${side},bottom=${side},right=${side}]` };
    return { id: part.id, children: inside(part), layoutOptions: { ...layoutOptions, ...(part.kind === "choice" && { "elk.spacing.nodeNode": "12" }) } };
  }

  const flows = drawing.links.filter((link) => link.kind !== "use");
  const back = returning(flows);
  return {
    id: "root",
    layoutOptions: { ...OPTIONS, ...(members.length > 100 ? HURRIED : members.some(isFrame) ? {} : IN_ORDER) },
    children: inside(),
    edges: flows.map((link) => {
      const [from, to] = back.has(link) ? [link.target, link.source] : [link.source, link.target];
      return { id: link.id, sources: [from.id], targets: [to.id] };
    }),
  };
}

function collect(node: ElkNode, corner: Point, drawing: Drawing, places: Places): void {
  for (const child of node.children ?? []) {
    const at = shifted(corner, { x: child.x!, y: child.y! });
    if (child.children) collect(child, at, drawing, places);
    else places.set(drawing.parts.get(child.id)!, snapped(shifted(at, { x: child.width! / 2, y: child.height! / 2 })));
  }
}

function inRows(parts: Part[], below: Size, places: Places): void {
  const sizes = parts.map(roomFor);
  const cell = { width: Math.max(...sizes.map((size) => size.width)) + 30, height: Math.max(...sizes.map((size) => size.height)) + 30 };
  const squarish = Math.ceil(Math.sqrt((1.5 * parts.length * cell.height) / cell.width));
  const columns = Math.min(parts.length, Math.max(squarish, Math.floor(below.width / cell.width)));
  const [left, top] = [(below.width - columns * cell.width) / 2, below.height + 50];
  parts.forEach((part, at) =>
    places.set(part, snapped({ x: left + ((at % columns) + 0.5) * cell.width, y: top + Math.floor(at / columns) * cell.height + sizes[at].height / 2 })),
  );
}

/** New places for all the items, and for the frames that hold none. */
export async function arranged(drawing: Drawing): Promise<Places> {
  const parts = [...drawing.parts.values()];
  const linked = new Set(drawing.links.flatMap((link) => (link.kind === "use" ? [] : [link.source, link.target])));
  const apart = parts.filter((part) => !part.parent && (isFrame(part) ? isBare(part) : !linked.has(part)));
  const left = new Set(apart.flatMap(family));
  const members = parts.filter((part) => !left.has(part));
  const places: Places = new Map();
  let area = { width: 0, height: 0 };
  if (members.length > 0) {
    const unplaced = graphOf(drawing, members);
    const graph = await layOut(unplaced).catch(() => layOut(unplaced));
    collect(graph, { x: 0, y: 0 }, drawing, places);
    area = { width: graph.width!, height: graph.height! };
  }
  inRows(apart, area, places);
  return places;
}
