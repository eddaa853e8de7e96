// The schedule on show, and the time at which it is being looked at.
import { create } from "zustand";
import { run } from "../../core";
import { useResults } from "../results/store";

/** These mirror designer/app/features/schedule.py. */
export interface Run {
  process: string;
  equipment: string;
  unit: number;
  start: number;
  end: number;
  leaves: number;
}

export interface Film {
  times: number[];
  step: number;
  unit: string;
  tanks: Record<string, { most: number; levels: number[]; ends: number[] }>;
  runs: Run[];
}

interface Playing {
  film: Film | null;
  /** Null while there is no cursor. */
  time: number | null;
  isPlaying: boolean;
}

const FILM_MS = 10_000;

export const usePlay = create<Playing>(() => ({ film: null, time: null, isPlaying: false }));

export const horizonOf = (film: Film): number => film.times.at(-1)!;

export const snapped = (film: Film, time: number): number =>
  Number((Math.round(Math.min(Math.max(time, 0), horizonOf(film)) / film.step) * film.step).toPrecision(12));

export const timeText = (film: Film, time: number): string => `${Number(time.toPrecision(4)).toLocaleString("en")} ${film.unit}`.trim();

/** How full a tank is, from 0 to 1. */
export const useFill = (name: string): number | null =>
  usePlay(({ film, time }) => {
    if (!film || time === null || !Object.hasOwn(film.tanks, name)) return null;
    const { most, levels, ends } = film.tanks[name];
    const point = Math.max(0, film.times.findLastIndex((each) => each <= time));
    const gone = (time - film.times[point]) / ((film.times[point + 1] ?? Infinity) - film.times[point]);
    return most && Math.round((100 * (levels[point] + gone * (ends[point] - levels[point]))) / most) / 100;
  });

/** Whether a process or some equipment is at work, perhaps on one unit. Null while there is no cursor. */
export const useIsRunning = (name: string, unit?: number): boolean | null =>
  usePlay(({ film, time }) =>
    film && time !== null
      ? film.runs.some((each) => each.start <= time && time < each.end && (each.process === name || (each.equipment === name && (unit ?? each.unit) === each.unit)))
      : null,
  );

let frame = 0;

export function play(): void {
  const { film, time } = usePlay.getState();
  if (!film) return;
  const [from, began] = [time !== null && time < horizonOf(film) ? time : 0, performance.now()];
  usePlay.setState({ time: from, isPlaying: true });
  const advance = (now: number) => {
    const next = from + (Math.max(0, now - began) / FILM_MS) * horizonOf(film);
    if (next >= horizonOf(film)) return pauseAt(null);
    usePlay.setState({ time: next });
    frame = requestAnimationFrame(advance);
  };
  frame = requestAnimationFrame(advance);
}

export function pauseAt(time: number | null): void {
  cancelAnimationFrame(frame);
  usePlay.setState({ time, isPlaying: false });
}

let shown = "";

useResults.subscribe(({ answer }) => {
  const wanted = answer && !answer.isStale && answer.isSchedule ? String(answer.id) : "";
  if (wanted === shown) return;
  shown = wanted;
  pauseAt(null);
  usePlay.setState({ film: null });
  if (wanted) void run<Film | null>("schedule.film").then((film) => wanted === shown && usePlay.setState({ film: film ?? null }));
});
