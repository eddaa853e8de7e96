import { useLayoutEffect, useRef } from "react";
import type { KeyboardEvent } from "react";
import { keyOf, rename, run, toast } from "../../core";
import type { Path } from "../../core";
import { TextField } from "../../ui";
import { localName } from "./scope";
import { canvas, useCanvas } from "./state";
import { focusCanvas } from "./view";

const WIDTH = 150;

function Box({ path, within }: { path: Path; within: string }) {
  const element = useRef<HTMLDivElement>(null);
  const isAbandoned = useRef(false);
  const name = path.length === 2 ? localName(canvas().drawing.design, path[1]) : String(path.at(-1));

  function close() {
    if (canvas().renaming?.path !== path) return;
    const hasFocus = element.current?.contains(document.activeElement);
    useCanvas.setState({ renaming: null });
    if (hasFocus) within === ".canvas" ? focusCanvas() : document.querySelector<HTMLElement>(within)?.focus();
  }

  // It floats over the name at its own size, whatever the zoom, and follows it.
  useLayoutEffect(() => {
    const box = element.current!;
    const selector = `[data-path="${CSS.escape(keyOf(path))}"] .name`;
    let request = 0;
    (function track() {
      const label = (document.querySelector(`${within} ${selector}`) ?? document.querySelector(selector))?.getBoundingClientRect();
      if (label) box.style.translate = `${Math.max(4, label.x + Math.min(label.width, WIDTH) / 2 - WIDTH / 2)}px ${label.y + label.height / 2 - 14}px`;
      request = requestAnimationFrame(track);
    })();
    box.querySelector("input")!.focus({ preventScroll: true });
    box.querySelector("input")!.select();
    return () => cancelAnimationFrame(request);
  }, [path, within]);

  async function commit(text: string) {
    if (isAbandoned.current) return;
    try {
      await rename(path, text);
      close();
    } catch (refusal) {
      if (element.current?.contains(document.activeElement)) throw refusal;
      toast((refusal as Error).message, "bad");
    }
  }

  function handleKey({ key, ctrlKey, metaKey, currentTarget }: KeyboardEvent<HTMLInputElement>) {
    const isUntouched = currentTarget.value === name;
    const undoes = isUntouched && key === "z" && (ctrlKey || metaKey);
    isAbandoned.current = key === "Escape";
    if (key === "Escape" || undoes || (key === "Enter" && isUntouched)) close();
    if (undoes) void run("undo");
  }

  return (
    <div ref={element} className="rename-box" style={{ width: WIDTH }}>
      <TextField label="New name" value={name} onCommit={commit} onKeyDown={handleKey} onBlur={() => queueMicrotask(close)} />
    </div>
  );
}

export function RenameBox() {
  const renaming = useCanvas((state) => state.renaming);
  return renaming && <Box key={keyOf(renaming.path)} {...renaming} />;
}
