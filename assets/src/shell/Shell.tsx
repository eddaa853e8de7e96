import "./shell.css";
import "./actions";
import "./drawing";
import { ChevronDown, ChevronUp, Maximize2, Minimize2, Columns3 } from "lucide-react";
import { useLayoutEffect } from "react";
import { fileUrl } from "../core/host";
import { modes } from "../core/registry";
import type { Mode } from "../core/registry";
import { setDock, toggleWide, useApp } from "../core/store";
import { Button, IconButton, Notice, Spinner } from "../ui";
import { Dialogs } from "../ui/Dialog";
import { Menus } from "../ui/Menu";
import { Overlays, PaneBodies, PaneTabs, Slot, Stacked, useArea } from "./areas";
import { Guard } from "./Guard";
import { Splitter, useKeptSize } from "./Splitter";
import { Toasts } from "./Toasts";
import { Toolbar } from "./Toolbar";

function Left({ mode: { id, head: Head } }: { mode: Mode }) {
  const [width, setWidth] = useKeptSize("left-width", 212);
  return (
    <aside className="left" style={{ width }} aria-label="Left panel">
      <div className="left-head"><Guard key={id}><Head /></Guard></div>
      <Stacked area="left" />
      <Splitter label="Width of the palette" edge="right" size={width} limits={[170, 420]} onResize={setWidth} />
    </aside>
  );
}

function Bar({ mode: { id, bar: Body } }: { mode: Mode }) {
  const isWide = useApp((state) => state.isWide);
  return (
    <div className="tab-bar stage-bar">
      <Guard key={id}><Body /></Guard>
      <IconButton small icon={Columns3} label={isWide ? "Show the side panels" : "Hide the side panels"} keys="Mod+B" aria-pressed={isWide} onClick={toggleWide} />
    </div>
  );
}

/** Outside drawing, the first view, which is the canvas, is the only one. */
function Views({ mode }: { mode: Mode }) {
  const { offered, front } = useArea("view");
  return <main className="views"><PaneBodies offered={offered} front={mode.sheet ? offered[0] : front} /></main>;
}

function Sheet({ mode: { id, title, sheet: Body }, isShared }: { mode: Mode; isShared: boolean }) {
  const [height, setHeight] = useKeptSize("sheet-height", Math.round(innerHeight * 0.4));
  return (
    <section className="sheet" style={isShared ? { height } : undefined} aria-label={title} data-pane={id}>
      {isShared && <Splitter label="Height beneath the canvas" edge="top" size={height} limits={[140, innerHeight - 260]} onResize={setHeight} />}
      {Body && <Guard key={id}><Body /></Guard>}
    </section>
  );
}

function Side() {
  const area = useArea("side");
  const [width, setWidth] = useKeptSize("side-width", innerWidth < 1200 ? 280 : 312);
  return (
    <aside className="side" style={{ width }} aria-label="Side panel">
      {area.offered.length > 1 && <div className="tab-bar"><PaneTabs label="Side panel" {...area} /></div>}
      <PaneBodies {...area} />
      <Splitter label="Width of the side panel" edge="left" size={width} limits={[260, 600]} onResize={setWidth} />
    </aside>
  );
}

function Dock() {
  const { offered, front } = useArea("dock");
  const size = useApp((state) => state.dockSize);
  const [height, setHeight] = useKeptSize("dock-height", Math.round(innerHeight * 0.42));
  const [isClosed, isFull] = [size === "closed", size === "full"];
  return (
    <section className="dock" style={size === "open" ? { height } : undefined} aria-label="Dock">
      {size === "open" && <Splitter label="Height of the dock" edge="top" size={height} limits={[140, innerHeight - 180]} onResize={setHeight} />}
      <div className="tab-bar">
        <PaneTabs label="Dock" offered={offered} front={isClosed ? undefined : front} />
        <div className="dock-news">
          <Slot slot="foot" />
          <Banners />
        </div>
        <IconButton small icon={isFull ? Minimize2 : Maximize2} label={isFull ? "Restore the dock" : "Maximise the dock"} onClick={() => setDock(isFull ? "open" : "full")} />
        <IconButton small icon={isClosed ? ChevronUp : ChevronDown} label={isClosed ? "Open the dock" : "Close the dock"} keys="Mod+J" onClick={() => setDock(isClosed ? "open" : "closed")} />
      </div>
      {!isClosed && <PaneBodies offered={offered} front={front} />}
    </section>
  );
}

function Banners() {
  const isLost = useApp((state) => state.connection === "lost");
  return (
    <div className="banners">
      {isLost && (
        <Notice tone="bad">
          <span className="grow">The app's server cannot be reached. Once it is running again, reload to carry on.</span>
          <Button small onClick={() => location.reload()}>Reload</Button>
        </Notice>
      )}
      <Overlays area="banner" />
    </div>
  );
}

function Workbench() {
  const mode = useApp((state) => modes.find(({ id }) => id === state.mode)!);
  const dockSize = useApp((state) => state.dockSize);
  const isWide = useApp((state) => state.isWide);
  const wanted = modes.map((each) => each.useCanvasShare?.() ?? "all")[modes.indexOf(mode)];
  // There is no room for three things, one above the other.
  const canvasShare = wanted === "half" && dockSize !== "closed" ? "none" : wanted;
  useLayoutEffect(() => useApp.setState({ canvasShare }), [canvasShare]);
  return (
    <div className={`workbench dock-${dockSize}`} data-wide={isWide} data-canvas={canvasShare}>
      <Left mode={mode} />
      <Bar mode={mode} />
      <Views mode={mode} />
      <Side />
      {canvasShare !== "all" && <Sheet mode={mode} isShared={canvasShare === "half"} />}
      <Dock />
    </div>
  );
}

export function Shell() {
  const connection = useApp((state) => state.connection);
  if (connection === "connecting") {
    return (
      <div className="splash">
        <img src={fileUrl("icon.svg")} alt="" width={44} height={44} />
        <h2>Superstructure Designer</h2>
        <Spinner label="Starting" />
      </div>
    );
  }
  return (
    <div className="shell">
      <Toolbar />
      <Workbench />
      <Overlays area="page" />
      <Dialogs />
      <Menus />
      <Toasts />
    </div>
  );
}
