// Line drawings in a square of 24.
const STROKES = new Map([
  ["reactor", "M6 9a4 4 0 0 1 4-4h4a4 4 0 0 1 4 4v9a4 4 0 0 1-4 4h-4a4 4 0 0 1-4-4zM12 1.5V16M8.5 14l7 4v-4l-7 4zM10 1.5h4"],
  ["column", "M8 5.5a4 4 0 0 1 8 0v13a4 4 0 0 1-8 0zM8 7h5M11 10.3h5M8 13.7h5M11 17h5M3.5 12H8M16 5h4M16 19.5h4"],
  ["exchanger", "M3.5 12a8.5 8.5 0 1 0 17 0a8.5 8.5 0 1 0-17 0M.5 12H7l3-4.5 4 9 3-4.5h6.5"],
  ["mixer", "M6 4l13 8-13 8zM1 8h5M1 16h5M19 12h4"],
  ["splitter", "M18 4L5 12l13 8zM23 8h-5M23 16h-5M5 12H1"],
  ["process", "M5 6.5h14a1 1 0 0 1 1 1v9a1 1 0 0 1-1 1H5a1 1 0 0 1-1-1v-9a1 1 0 0 1 1-1zM.5 12H4M20 12h3.5"],
  ["material", "M5 12a7 7 0 1 0 14 0a7 7 0 1 0-14 0"],
  ["feed", "M9 12a7 7 0 1 0 14 0a7 7 0 1 0-14 0M1 12h15M13 9l3 3-3 3"],
  ["product", "M1 12a7 7 0 1 0 14 0a7 7 0 1 0-14 0M8 12h15M20 9l3 3-3 3"],
  ["tank", "M5 6c0-4 14-4 14 0v12c0 4-14 4-14 0zM5 6c0 4 14 4 14 0"],
  ["equipment", "M7 3h10v11a5 5 0 0 1-10 0zM7 8H4v6a8 7 0 0 0 16 0V8h-3M7 19.5L6 23M17 19.5l1 3.5"],
  ["choice", "M2 12h4c4 0 3-6.5 7-6.5M6 12c4 0 3 6.5 7 6.5M13 2.5h9v6h-9zM13 15.5h9v6h-9z"],
  ["block", "M3 8h14v12H3zM7 8V4h14v12h-4M6.5 14h7M11 11.5l2.5 2.5-2.5 2.5"],
  ["option", "M4 9V6h4M16 6h4v3M20 15v3h-4M8 18H4v-3M11 6h2M11 18h2"],
]);

/** Those that a process may be drawn with. */
export const SYMBOLS = ["reactor", "column", "exchanger", "mixer", "splitter"];

export function Symbol({ name, size = 24 }: { name: string; size?: number }) {
  return (
    <svg className="symbol" width={size} height={size} viewBox="0 0 24 24" aria-hidden>
      <path d={STROKES.get(name) ?? STROKES.get("process")} />
    </svg>
  );
}
