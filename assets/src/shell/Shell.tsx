import "./shell.css";
import "./actions";
import { ChevronDown, ChevronUp, Maximize2, Minimize2, Columns3 } from "lucide-react";
import { panes } from "../core/registry";
import { setDock, toggleWide, useApp } from "../core/store";
import { Button, IconButton, Notice, Spinner } from "../ui";
import { Dialogs } from "../ui/Dialog";
import { Menus } from "../ui/Menu";
import { Overlays, PaneBodies, PaneTabs, useArea } from "./areas";
import { Guard } from "./Guard";
import { Splitter, useKeptSize } from "./Splitter";
import { Toasts } from "./Toasts";
import { Toolbar } from "./Toolbar";

function Left() {
  const [width, setWidth] = useKeptSize("left-width", 212);
  return (
    <aside className="left" style={{ width }} aria-label="Palette and decisions">
      {panes.map(({ id, area, title, component: Body }) => area === "left" && (
        <section key={id} aria-label={title} data-pane={id}>
          <Guard><Body /></Guard>
        </section>
      ))}
      <Splitter label="Width of the palette" edge="right" size={width} limits={[170, 420]} onResize={setWidth} />
    </aside>
  );
}

function Views() {
  const area = useArea("view");
  const isWide = useApp((state) => state.isWide);
  return (
    <main className="views">
      <div className="tab-bar">
        <PaneTabs label="Views" {...area} />
        <span className="grow" />
        <IconButton small icon={Columns3} label={isWide ? "Show the side panels" : "Hide the side panels"} keys="Mod+B" aria-pressed={isWide} onClick={toggleWide} />
      </div>
      <PaneBodies {...area} />
    </main>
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
  const [height, setHeight] = useKeptSize("dock-height", Math.round(innerHeight * 0.46));
  const [isClosed, isFull] = [size === "closed", size === "full"];
  return (
    <section className="dock" style={size === "open" ? { height } : undefined} aria-label="Dock">
      {size === "open" && <Splitter label="Height of the dock" edge="top" size={height} limits={[140, innerHeight - 180]} onResize={setHeight} />}
      <div className="tab-bar">
        <PaneTabs label="Dock" offered={offered} front={isClosed ? undefined : front} />
        <span className="grow" />
        <IconButton small icon={isFull ? Minimize2 : Maximize2} label={isFull ? "Restore the dock" : "Maximise the dock"} onClick={() => setDock(isFull ? "open" : "full")} />
        <IconButton small icon={isClosed ? ChevronUp : ChevronDown} label={isClosed ? "Open the dock" : "Close the dock"} keys="Mod+J" onClick={() => setDock(isClosed ? "open" : "closed")} />
      </div>
      {!isClosed && <PaneBodies offered={offered} front={front} />}
    </section>
  );
}

export function Shell() {
  const connection = useApp((state) => state.connection);
  const dockSize = useApp((state) => state.dockSize);
  const isWide = useApp((state) => state.isWide);
  if (connection === "connecting") {
    return (
      <div className="splash">
        <img src="page/icon.svg" alt="" width={44} height={44} />
        <h2>Superstructure Designer</h2>
        <Spinner label="Starting" />
      </div>
    );
  }
  return (
    <div className="shell">
      <Toolbar />
      <div className="banners">
        {connection === "lost" && (
          <Notice tone="bad">
            <span className="grow">The app's server cannot be reached. Once it is running again, reload to carry on.</span>
            <Button small onClick={() => location.reload()}>Reload</Button>
          </Notice>
        )}
        <Overlays area="banner" />
      </div>
      <div className={`workbench dock-${dockSize}`} data-wide={isWide}>
        <Left />
        <Views />
        <Side />
        <Dock />
      </div>
      <Overlays area="page" />
      <Dialogs />
      <Menus />
      <Toasts />
    </div>
  );
}
