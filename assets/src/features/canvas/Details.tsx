// The tooltip of the item or line under the pointer.
import { useEffect, useState } from "react";
import type { RefObject } from "react";
import { keyOf } from "../../core";
import type { Point } from "./geometry";
import { pointOf } from "./gestures";
import { nameOf, pathsOfLink } from "./Links";
import { useCanvas } from "./state";

const DELAY = 250;
const OFFSET = 14;

/** Ports, badges and options explain themselves. */
function idAt(target: Element): string | undefined {
  if (target.closest("[title]")) return undefined;
  const paths = pathsOfLink(target);
  return paths ? keyOf(paths[0]) : (target.closest(".part:not(.frame)")?.getAttribute("data-path") ?? undefined);
}

export function Details({ within }: { within: RefObject<HTMLElement | null> }) {
  const [hovered, setHovered] = useState<(Point & { id: string }) | null>(null);
  const drawing = useCanvas((state) => (hovered ? state.drawing : null));
  useEffect(() => {
    const listening = new AbortController();
    let [timer, current]: [number?, string?] = [];
    function point(event: MouseEvent) {
      const id = event.type === "pointermove" && !event.buttons ? idAt(event.target as Element) : undefined;
      if (id === current) return;
      current = id;
      clearTimeout(timer);
      setHovered(null);
      if (id) timer = window.setTimeout(() => setHovered({ id, ...pointOf(event) }), DELAY);
    }
    for (const type of ["pointermove", "pointerdown", "pointerleave", "wheel", "keydown"]) {
      within.current!.addEventListener(type, point as EventListener, { signal: listening.signal, capture: type !== "pointerleave", passive: true });
    }
    return () => (listening.abort(), clearTimeout(timer));
  }, []);
  if (!hovered || !drawing) return null;
  const [part, link] = [drawing.parts.get(hovered.id), drawing.links.find(({ paths }) => keyOf(paths[0]) === hovered.id)];
  if (!part && !link) return null;
  const { x, y } = hovered;
  const across = x < innerWidth - 300 ? { left: x + OFFSET } : { right: innerWidth - x + OFFSET };
  const down = y < innerHeight * 0.6 ? { top: y + OFFSET } : { bottom: innerHeight - y + OFFSET };
  return (
    <div className="canvas-details" role="tooltip" style={{ ...across, ...down }}>
      <strong>{part?.name ?? nameOf(link!)}</strong>
      {(part?.details ?? link!.caption?.details)?.map((line, at) => <div key={at}>{line}</div>)}
    </div>
  );
}
