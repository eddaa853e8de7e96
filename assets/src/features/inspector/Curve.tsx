import { useEffect, useId, useRef, useState } from "react";
import type { ClipboardEvent, ReactNode } from "react";
import { create } from "zustand";
import { call, keyOf, on, useApp } from "../../core";
import type { Path } from "../../core";
import { TextField } from "../../ui";
import { useLock } from "./extend";
import { enter } from "./form";
import type { Curve, Field } from "./form";
import "./curve.css";

/** These mirror designer/app/forms/curve.py. */
type Place = [across: number, up: number];
interface Mark {
  at: Place;
  text: string;
  digits: string;
}
interface Plot {
  line: Place[];
  given: Mark[];
  chosen: Mark[];
  across: [number, string][];
  up: [number, string][];
}
type Typing = [path: Path, text: string];

const [WIDTH, HEIGHT, TOP, RIGHT, BOTTOM] = [280, 128, 8, 18, 20];

const useAnswerCount = create(() => 0);
on("results.answer", () => useAnswerCount.setState((count) => count + 1, true));

function Drawing({ plot: { line, given, chosen, across, up }, isStale }: { plot: Plot; isStale: boolean }) {
  const left = 8 + 6 * Math.max(...up.map(([, label]) => label.length));
  const x = (share: number) => left + share * (WIDTH - left - RIGHT);
  const y = (share: number) => HEIGHT - BOTTOM - share * (HEIGHT - BOTTOM - TOP);
  const dot = ({ at, digits }: Mark, index: number, radius: number) => (
    <circle key={index} cx={x(at[0])} cy={y(at[1])} r={radius}>
      <title>{digits}</title>
    </circle>
  );
  return (
    <>
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label="Capital against size">
        {up.map(([share, label]) => (
          <g key={share}>
            <line x1={left} x2={x(1)} y1={y(share)} y2={y(share)} />
            <text x={left - 5} y={y(share) + 3.5} textAnchor="end">{label}</text>
          </g>
        ))}
        {across.map(([share, label]) => (
          <text key={share} x={share === 1 ? Math.min(x(1), WIDTH - 3 * label.length) : x(share)} y={HEIGHT - 5} textAnchor="middle">{label}</text>
        ))}
        <polyline points={line.map(([size, cost]) => `${x(size)},${y(cost)}`).join(" ")} />
        <g className="curve-given">{given.map((mark, index) => dot(mark, index, 3))}</g>
        <g className="curve-chosen" data-stale={isStale}>
          {chosen.map(({ at }, index) => <path key={index} d={`M${x(at[0])},${y(0)}V${y(at[1])}H${left}`} />)}
          {chosen.map((mark, index) => dot(mark, index, 4.5))}
        </g>
      </svg>
      {chosen.length > 0 && (
        <figcaption className="curve-chosen" data-stale={isStale} title={chosen.map(({ digits }) => digits).join("\n")}>
          {isStale ? "Last chosen" : "Chosen"}: {chosen.map(({ text }) => text).join("; ")}
        </figcaption>
      )}
    </>
  );
}

/** Text that cannot be read yet leaves the last curve in place, dimmed. */
function Figure({ path, typing, onDrawn }: { path: Path; typing: Typing | null; onDrawn: () => void }) {
  const revision = useApp((state) => state.contentRevision + state.opened);
  const answers = useAnswerCount();
  const [reply, setReply] = useState<{ plot: Plot | null; isStale: boolean } | null>(null);
  const [isBehind, setBehind] = useState(false);
  useEffect(() => {
    let isWanted = true;
    call<NonNullable<typeof reply>>("capital.plot", { path, typing }).then(
      (next) => {
        if (!isWanted) return;
        if (next.plot || !typing) setReply(next);
        setBehind(!next.plot);
      },
      () => isWanted && setBehind(true),
    );
    return () => void (isWanted = false);
  }, [keyOf(path), typing, revision, answers]);
  useEffect(() => void onDrawn(), [reply]);
  return (
    reply?.plot && (
      <figure className="curve" data-behind={isBehind}>
        <Drawing plot={reply.plot} isStale={reply.isStale} />
      </figure>
    )
  );
}

/** A block of cells takes the place of all the points, at once. */
function pastePoints(event: ClipboardEvent<HTMLInputElement>) {
  const [text, box] = [event.clipboardData.getData("text").trim(), event.currentTarget];
  if (!text.includes("\n") || !text.includes("\t")) return;
  event.preventDefault();
  box.setRangeText(text, 0, box.value.length, "end");
  box.dispatchEvent(new Event("input", { bubbles: true }));
  setTimeout(() => {
    box.blur();
    box.focus();
  });
}

function Points({ field: { path, label, name, text, hint } }: { field: Field }) {
  const [id, lock] = [useId(), useLock(path)];
  const height = `${Math.min(text.split("\n").length + 1, 9) * 1.45 + 0.8}em`;
  return (
    <div className="setting is-points">
      <label htmlFor={id}>{label}</label>
      <TextField multiline id={id} label={name} value={text} disabled={Boolean(lock)} title={lock} style={{ height }} onCommit={(typed) => enter(path, typed)} onPaste={pastePoints} />
      <p className="setting-hint">{hint}</p>
    </div>
  );
}

export function CurveEditor({ curve: { entries }, row }: { curve: Curve; row: (field: Field) => ReactNode }) {
  const [typing, setTyping] = useState<Typing | null>(null);
  const whole = useRef<HTMLDivElement>(null);
  const [form] = entries;
  useEffect(() => setTyping(null), [JSON.stringify(entries.map(({ text }) => text))]);
  const keepInSight = () => whole.current?.contains(document.activeElement) && whole.current.scrollIntoView({ block: "nearest" });
  return (
    <div ref={whole} className="curve-editor" role="group" aria-label={`${form.name} curve`} data-set={entries.length > 1} onKeyDown={({ key }) => key === "Escape" && setTyping(null)}>
      {entries.map((field) => (
        <div key={field.name} onInput={({ target }) => field !== form && setTyping([field.path, (target as HTMLInputElement).value])}>
          {field.control === "points" ? <Points field={field} /> : row(field)}
        </div>
      ))}
      {entries.length > 1 && <Figure path={form.path} typing={typing} onDrawn={keepInSight} />}
    </div>
  );
}
