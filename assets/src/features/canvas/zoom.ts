import { useStore } from "@xyflow/react";

/** How much larger names and amounts are written at each distance. parts.css has the same figures. */
export const BOOSTS = { near: 1, middle: 1.2, distant: 1.6, far: 1.6 };
export const distanceOf = (zoom: number): keyof typeof BOOSTS => (zoom < 0.36 ? "far" : zoom < 0.56 ? "distant" : zoom < 0.78 ? "middle" : "near");
/** Below this zoom, letters and arrowheads are specks, and are left out. So is the margin by which a line is picked. */
const REMOTE = 0.12;
export const useIsRemote = (): boolean => useStore((state) => state.transform[2] < REMOTE);
