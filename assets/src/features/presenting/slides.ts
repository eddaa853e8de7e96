// Asks for one slide at a time, always the latest that is wanted, and remembers those that it has had.
import { useEffect, useMemo, useRef, useState } from "react";
import { call } from "../../core";

export interface Slide {
  picture: string;
  status: string;
  label: string;
  sentence: string;
  figures: [string, string][];
}

const PATIENCE = 400;

export function useSlide(positions: number[] | undefined, dark: boolean, revision: number): { slide?: Slide; isBehind: boolean } {
  const known = useMemo(() => new Map<string, Slide>(), [revision, dark]);
  const wanted = JSON.stringify(positions);
  const [, refresh] = useState({});
  const asking = useRef<{ key: string; isHurried: boolean }>(undefined);
  const shown = useRef<Slide>(undefined);
  useEffect(() => {
    const question = asking.current;
    if (!positions || known.has(wanted) || question?.key === wanted) return;
    if (question) {
      const timer = setTimeout(() => {
        if (asking.current !== question || question.isHurried) return;
        question.isHurried = true;
        void call("present.hurry");
      }, PATIENCE);
      return () => clearTimeout(timer);
    }
    const asked = (asking.current = { key: wanted, isHurried: false });
    void call<Slide>("present.slide", { positions, dark })
      .catch((error: Error): Slide => ({ picture: "", status: "refused", label: "Cannot be solved", sentence: error.message, figures: [] }))
      .then((slide) => {
        if (!asked.isHurried) known.set(asked.key, (shown.current = slide));
        asking.current = undefined;
        refresh({});
      });
  });
  shown.current = known.get(wanted) ?? shown.current;
  return { slide: shown.current, isBehind: !known.has(wanted) };
}
