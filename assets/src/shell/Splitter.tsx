import { useState } from "react";
import type { KeyboardEvent, PointerEvent } from "react";

/** A size in pixels that is remembered between visits. */
export function useKeptSize(name: string, initial: number): [number, (size: number) => void] {
  const [size, setSize] = useState(() => Number(localStorage.getItem(name)) || initial);
  return [
    size,
    (next) => {
      localStorage.setItem(name, String(next));
      setSize(next);
    },
  ];
}

interface SplitterProps {
  label: string;
  /** The edge of its parent that it lies on, and moves. */
  edge: "left" | "right" | "top";
  size: number;
  limits: [number, number];
  onResize: (size: number) => void;
}

export function Splitter({ label, edge, size, limits: [least, most], onResize }: SplitterProps) {
  const resize = (wanted: number) => onResize(Math.round(Math.max(least, Math.min(most, wanted))));

  function drag({ currentTarget, pointerId, clientX, clientY }: PointerEvent) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const box = currentTarget.parentElement!.getBoundingClientRect();
    resize({ left: box.right - clientX, right: clientX - box.left, top: box.bottom - clientY }[edge]);
  }

  function nudge({ key }: KeyboardEvent) {
    const step = { ArrowUp: 24, ArrowLeft: 24, ArrowDown: -24, ArrowRight: -24 }[key];
    if (step) resize(size + (edge === "right" ? -step : step));
  }

  return (
    <div
      className={`splitter at-${edge}`}
      role="separator"
      aria-label={label}
      aria-orientation={edge === "top" ? "horizontal" : "vertical"}
      aria-valuenow={size}
      aria-valuemin={least}
      aria-valuemax={most}
      tabIndex={0}
      onPointerDown={(event) => {
        event.preventDefault();
        event.currentTarget.setPointerCapture(event.pointerId);
      }}
      onPointerMove={drag}
      onKeyDown={nudge}
    />
  );
}
