import "./blocks.css";
import { BookmarkPlus, Boxes, ChevronRight, Download, LogIn, Pencil, Plug, Ungroup, Variable } from "lucide-react";
import { Fragment, useState } from "react";
import type { FormEvent } from "react";
import { addAction, addContextMenu, addOverlay, call, run, select, toast, useApp } from "../../core";
import type { MenuEntry, Path } from "../../core";
import { Button, Dialog, Field, Notice, openDialog } from "../../ui";
import { openBlock } from "../canvas/placing";
import { localName, ownersOf, portAt, scopeOf } from "../canvas/scope";
import { canvas, useCanvas } from "../canvas/state";
import { addInspectorSection, addNumberActions } from "../inspector";
import { keep, openShelves, placeFromFile, saveAsFile } from "./shelves";

interface Naming {
  title: string;
  action: string;
  first: string;
  hint?: string;
  apply: (name: string) => Promise<unknown>;
}

function NameDialog({ title, action, first, hint, apply, close }: Naming & { close: () => void }) {
  const [name, setName] = useState(first);
  const [refusal, setRefusal] = useState("");
  function submit(event?: FormEvent) {
    event?.preventDefault();
    apply(name).then(close, (error: Error) => setRefusal(error.message));
  }
  return (
    <Dialog title={title} onClose={close} actions={<><Button onClick={close}>Cancel</Button><Button variant="primary" onClick={() => submit()}>{action}</Button></>}>
      <form className="block-naming" onSubmit={submit}>
        <Field label="Name of the block" hint={hint}>
          <input className="input" aria-label="Name of the block" value={name} onFocus={({ target }) => target.select()} onChange={({ target }) => setName(target.value)} />
        </Field>
        {refusal && <Notice tone="bad">{refusal}</Notice>}
      </form>
    </Dialog>
  );
}

const askName = (naming: Naming) => openDialog((close) => <NameDialog {...naming} close={close} />);

const canBecomeBlock = (paths: Path[]): boolean => paths.some((path) => path.at(-2) === path[0] ? ["processes", "choices", "instances"].includes(String(path[0])) : path[0] === "choices" && path.at(-2) === "choices");

function makeBlock(paths: Path[]): void {
  const hint = "Feeds, products and the materials that it shares with the rest become its ports, and the parameters that only it uses become its own.";
  async function apply(name: string) {
    select([await call<Path>("blocks.make", { paths, name })]);
    void openShelves();
  }
  askName({ title: "Make a block", action: "Make the block", first: "Block", hint, apply });
}

function entriesFor(instance: string): MenuEntry[] {
  const { design, hosted } = useApp.getState();
  const block: string = design.instances[instance].block;
  const rename = (name: string) => call("blocks.rename", { block, name });
  return [
    { label: "Open the block", icon: LogIn, run: () => openBlock(instance) },
    ...(hosted ? [] : [{ label: "Keep in the palette", icon: BookmarkPlus, run: () => keep(block) }]),
    { label: "Save as a file", icon: Download, run: () => saveAsFile(block) },
    { label: "Rename the block…", icon: Pencil, run: () => askName({ title: "Rename the block", action: "Rename", first: block, apply: rename }) },
    { label: "Write it out", icon: Ungroup, run: async () => select((await run<Path[]>("blocks.write_out", { instance })) ?? []) },
  ];
}

function portEntries(material: string): MenuEntry[] {
  const { design, scope } = canvas().drawing;
  const isPort = portAt(design, scope, material) !== undefined;
  if (!scope || (!isPort && scopeOf(design, material) !== scope)) return [];
  return [{ label: isPort ? "No longer a port" : "Make it a port", icon: Plug, run: () => run("blocks.port", { material }) }];
}

function Crumbs() {
  const { design, scope } = useCanvas((state) => state.drawing);
  if (!scope) return null;
  const { block } = design.instances[scope];
  const count = Object.values<{ block: string }>(design.instances).filter((each) => each.block === block).length;
  return (
    <nav className="block-crumbs" aria-label="Open block">
      {["", ...ownersOf(design, scope)].map((level) => (
        <Fragment key={level}>
          <button className="clipped" onClick={() => openBlock(level)}>{level ? localName(design, level) : design.name || "Design"}</button>
          <ChevronRight size={13} aria-hidden />
        </Fragment>
      ))}
      <strong className="clipped" aria-current="page">{localName(design, scope)}</strong>
      {count > 1 && <span className="muted">An edit here changes all {count} of {block}.</span>}
    </nav>
  );
}

function Actions({ path }: { path: Path }) {
  const isBlock = useApp((state) => path[0] === "instances" && state.design.instances?.[path[1]] !== undefined);
  return isBlock && <div className="block-actions">{entriesFor(String(path[1])).map(({ label, icon, run }) => <Button key={label} small icon={icon} onClick={run}>{label}</Button>)}</div>;
}

const selection = () => useApp.getState().selection;
const MAKE = { label: "Make a block…", icon: Boxes, keys: "B" };

addAction({ ...MAKE, menu: "Edit", group: "blocks", order: 11, scope: "canvas", enabled: () => canBecomeBlock(selection()), run: () => makeBlock(selection()) });
addAction({ menu: "Edit", group: "blocks", order: 11, label: "Place a block from a file…", run: placeFromFile });
addContextMenu((paths) => {
  const [section, name] = paths.length === 1 && paths[0].length === 2 ? paths[0] : [];
  const own = section === "instances" ? entriesFor(String(name)) : section === "materials" ? portEntries(String(name)) : [];
  return [...own, ...(canBecomeBlock(paths) ? [{ ...MAKE, run: () => makeBlock(paths) }] : [])];
}, 10);
addNumberActions(({ path }) => {
  async function makeParameter() {
    const made = await run<Path>("blocks.parameter", { path });
    if (made) toast(`Each instance can now have its own ${localName(useApp.getState().design, made[1])}.`);
  }
  const isInBlock = path.length > 2 && scopeOf(useApp.getState().design, path[1]) !== "";
  return isInBlock ? [{ label: "Make it a parameter of the block", icon: Variable, run: makeParameter }] : [];
});
addOverlay({ area: "canvas", component: Crumbs, order: 10 });
addInspectorSection({ place: "bottom", order: 10, component: Actions });
