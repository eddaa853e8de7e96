import { useLayoutEffect, useRef, useState } from "react";
import type { CSSProperties } from "react";
import { create } from "zustand";
import { useApp } from "../../core";
import { Button } from "../../ui";

interface Step {
  target: string;
  /** Where the card stands, relative to its target. */
  side: "right" | "left" | "inside" | "below";
  title: string;
  text: string;
}

const STEPS: Step[] = [
  { target: ".left", side: "right", title: "Drag things in", text: "Drag materials, tanks and processes from the palette onto the canvas. The tree below it lists every decision." },
  { target: ".views", side: "inside", title: "Connect, and offer choices", text: "Drag from one item's port to another to make a stream. Right-click a process to give it a choice, or several to make them alternatives." },
  { target: ".side", side: "left", title: "Fill in the numbers", text: "Select anything to set its prices, ratios, limits and costs. A feed needs to be bought, and a product to be sold." },
  { target: ".toolbar-solve", side: "below", title: "Solve", text: "The solver picks the processes, options and sizes that serve your goal best. Your work is kept as you go." },
  { target: ".tabs.switch", side: "below", title: "See the answer", text: "Results has the best flowsheet, its costs and its schedule. Studies asks what else is good, and Draw brings you back." },
];
const [WIDTH, GAP] = [320, 14];
const SEEN = "tour-seen";

const useTour = create<{ at: number | null }>(() => ({ at: null }));
const goTo = (at: number | null) => useTour.setState({ at: at !== null && at < STEPS.length ? at : null });

export function startTour(): void {
  localStorage.setItem(SEEN, "yes");
  useApp.setState({ isWide: false, mode: "draw" });
  goTo(0);
}

export const startTourOnce = (): void => void (localStorage.getItem(SEEN) || startTour());

function beside(box: DOMRect, side: Step["side"]): CSSProperties {
  const centred = box.left + (box.width - WIDTH) / 2;
  return {
    right: { left: box.right + GAP, top: box.top + 48 },
    left: { left: box.left - WIDTH - GAP, top: box.top + 48 },
    inside: { left: centred, bottom: innerHeight - box.bottom + 2 * GAP },
    below: { left: box.right - WIDTH, top: box.bottom + GAP },
  }[side];
}

/** The page stays usable, so that each step can be tried as it is read. */
function Card({ at }: { at: number }) {
  const { target, side, title, text } = STEPS[at];
  const [box, setBox] = useState(() => new DOMRect());
  const next = useRef<HTMLButtonElement>(null);
  const isLast = at === STEPS.length - 1;
  useLayoutEffect(() => {
    const element = document.querySelector(target)!;
    const observer = new ResizeObserver(() => setBox(element.getBoundingClientRect()));
    observer.observe(element);
    observer.observe(document.body);
    next.current!.focus();
    return () => observer.disconnect();
  }, [target]);
  return (
    <>
      <div className="tour-ring" style={{ left: box.left, top: box.top, width: box.width, height: box.height }} />
      <section className="tour-card stack" aria-label="Tour" aria-live="polite" style={{ width: WIDTH, ...beside(box, side) }} onKeyDown={({ key }) => key === "Escape" && goTo(null)}>
        <h2>{title}</h2>
        <span>{text}</span>
        <div className="row">
          <span className="grow muted">{at + 1} of {STEPS.length}</span>
          {!isLast && <Button variant="quiet" onClick={() => goTo(null)}>Skip the tour</Button>}
          {at > 0 && <Button onClick={() => goTo(at - 1)}>Back</Button>}
          <Button ref={next} variant="primary" onClick={() => goTo(at + 1)}>{isLast ? "Done" : "Next"}</Button>
        </div>
      </section>
    </>
  );
}

export function Tour() {
  const at = useTour((state) => state.at);
  return at !== null && <Card at={at} />;
}
