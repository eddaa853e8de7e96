import { Download, X } from "lucide-react";
import { type KeyboardEvent, type MouseEvent, useEffect, useLayoutEffect, useRef, useState } from "react";
import { call, on, run, useApp } from "../../core";
import { useReply } from "../../core/useReply";
import { download, IconButton, Notice, NumberField, Spinner } from "../../ui";
import { useSlide } from "./slides";

interface Scale {
  key: string;
  label: string;
  texts: string[];
  start: number;
}

function Export({ tell }: { tell: (text: string) => void }) {
  const [progress, setProgress] = useState<number[] | null>(null);
  useEffect(() => on<number[]>("present.progress", (count) => setProgress((before) => before && count)), []);
  async function save({ currentTarget }: MouseEvent) {
    // The button is about to go, and the keys must still reach the stage.
    currentTarget.closest("dialog")!.focus();
    setProgress([]);
    try {
      const file = await call<{ name: string; content: string; notes: string[] }>("present.export");
      download(file.name, file.content, "text/html");
      tell(file.notes.join(" "));
    } catch (error) {
      tell((error as Error).message);
    }
    setProgress(null);
  }
  if (progress) return <span className="muted" role="status">Solving{progress.length > 0 && ` ${progress.join(" of ")}`}…</span>;
  return <IconButton icon={Download} label="Export as one page, with the answers in it" onClick={save} />;
}

function Picker() {
  const numbers = useReply<{ key: string; label: string; value: number | null }[]>("studies.numbers").value ?? [];
  return (
    <label className="muted">
      This design has no sliders yet.{" "}
      <select className="input" aria-label="Add a slider" value="" onChange={({ target }) => run("present.add_slider", { key: target.value })}>
        <option value="">Add one for…</option>
        {numbers.filter(({ value }) => value !== null).map(({ key, label }) => <option key={key} value={key}>{label}</option>)}
      </select>
    </label>
  );
}

export function Stage({ close }: { close: () => void }) {
  const element = useRef<HTMLDialogElement>(null);
  const name = useApp((state) => state.design.name);
  const dark = useApp((state) => state.theme === "dark");
  const { value: scales, refusal } = useReply<Scale[]>("present.scales");
  const sliders = useApp((state) => state.design.sliders) ?? {};
  const isCurrent = Object.keys(sliders).length === scales?.length;
  const revision = useApp((state) => state.contentRevision);
  const [moved, setMoved] = useState<Record<string, number>>({});
  const [note, setNote] = useState("");
  const positions = isCurrent ? scales?.map(({ key, start }) => moved[key] ?? start) : undefined;
  const { slide, isBehind } = useSlide(positions, dark, revision);
  useLayoutEffect(() => {
    element.current!.showModal();
    element.current!.focus();
    return () => void call("present.end").catch(() => {});
  }, []);
  async function setEnd(key: string, end: string, value: number | string | null) {
    await call("set_value", { path: ["sliders", key, end], value });
    setMoved(({ [key]: _, ...others }) => others);
  }
  function leaveOnP(event: KeyboardEvent) {
    if (event.key.toLowerCase() !== "p" || event.ctrlKey || event.metaKey || (event.target as Element).matches("select, .text-field input")) return;
    // Or the editor would hear it, and present again.
    event.stopPropagation();
    close();
  }
  return (
    <dialog ref={element} className="stage" aria-label="Presentation" aria-busy={isBehind} tabIndex={-1} onClose={close} onKeyDown={leaveOnP}>
      <header>
        <div className="stage-title">
          <h1>{name || "Design"}</h1>
          <p role="status" data-status={slide?.status}>{slide && `${slide.label}. ${slide.sentence}`}</p>
        </div>
        <dl>{slide?.figures.map(([label, value]) => <div key={label}><dt>{label}</dt><dd>{value}</dd></div>)}</dl>
        <div className="row stage-tools">
          <Export tell={setNote} />
          <IconButton icon={X} label="Back to the editor" keys="Escape" onClick={close} />
        </div>
      </header>
      <div className="stage-picture">
        {slide?.picture && <img src={`data:image/svg+xml,${encodeURIComponent(slide.picture)}`} alt="The best design" />}
        {isBehind && !refusal && <Spinner label="Solving" />}
      </div>
      <footer>
        {(refusal || note) && <Notice tone={refusal ? "bad" : "info"}>{refusal || note}</Notice>}
        {scales?.length === 0 && <Picker />}
        {positions && scales!.map(({ key, label, texts }, at) => (
          <div key={key} className="stage-slider">
            {label} <output>{texts[positions[at]]}</output>
            <input type="range" aria-label={label} aria-valuetext={texts[positions[at]]} max={texts.length - 1} value={positions[at]} onChange={({ target }) => setMoved({ ...moved, [key]: target.valueAsNumber })} />
            {(["min", "max"] as const).map((end) => (
              <NumberField key={end} label={`${end === "min" ? "Start" : "End"} of the slider for ${label}`} value={sliders[key]?.[end]} onCommit={(value) => setEnd(key, end, value)} />
            ))}
          </div>
        ))}
      </footer>
    </dialog>
  );
}
