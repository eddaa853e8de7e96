import { History, Pause, Play, X } from "lucide-react";
import { Button, IconButton } from "../../ui";
import { changeSchedule } from "./changes";
import { horizonOf, pauseAt, play, snapped, timeText, usePlay } from "./film";

/** `onPlay` makes room for what is about to move. */
export function PlayBar({ onPlay, replans = false }: { onPlay?: () => void; replans?: boolean }) {
  const { film, time, isPlaying } = usePlay();
  const now = film ? snapped(film, (time ?? 0) - (isPlaying ? film.step / 2 : 0)) : 0;

  function toggle() {
    if (isPlaying) return pauseAt(now);
    onPlay?.();
    play();
  }

  return (
    <div className="play-bar" role="group" aria-label="Time cursor">
      <Button small icon={isPlaying ? Pause : Play} disabled={!film} onClick={toggle}>{isPlaying ? "Pause" : "Play"}</Button>
      <input type="range" aria-label="Time" min={0} max={film ? horizonOf(film) : 1} step={isPlaying ? "any" : film?.step} value={time ?? 0} disabled={!film} onChange={(event) => pauseAt(event.currentTarget.valueAsNumber)} />
      <output>{film && time !== null && timeText(film, now)}</output>
      <IconButton small icon={X} label="Put the time cursor away" disabled={time === null} onClick={() => pauseAt(null)} />
      {replans && (
        <Button small icon={History} disabled={!film || !now} title="Keep all that has started before the time cursor, and solve the rest again" onClick={() => changeSchedule("schedule.replan", { time: now })}>
          Replan from here
        </Button>
      )}
    </div>
  );
}
