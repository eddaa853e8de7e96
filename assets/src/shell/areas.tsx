import { overlays, panes, toolbarItems } from "../core/registry";
import type { Overlay, Pane, ToolbarItem } from "../core/registry";
import { showPane, useApp } from "../core/store";
import { Tabs } from "../ui";
import { Guard } from "./Guard";

type TabbedArea = "view" | "side" | "dock" | "study";

/** The panes that an area offers, and the one in front. */
export function useArea(area: TabbedArea): { offered: Pane[]; front: Pane | undefined } {
  const id = useApp((state) => state[area]);
  // The registry is complete before the first render, so these hooks always run in the same order.
  const offered = panes.filter((pane) => pane.area === area && (pane.useVisible?.() ?? true));
  return { offered, front: offered.find((pane) => pane.id === id) ?? offered[0] };
}

export function PaneTabs({ label, offered, front, variant }: { label: string; offered: Pane[]; front: Pane | undefined; variant?: "list" }) {
  const tabs = offered.map(({ badge: Badge, ...pane }) => ({ ...pane, badge: Badge && <Badge /> }));
  return <Tabs label={label} variant={variant} tabs={tabs} value={front?.id ?? null} onChange={showPane} />;
}

export function PaneBodies({ offered, front }: { offered: Pane[]; front: Pane | undefined }) {
  return (
    <div className="pane-bodies">
      {offered
        .filter((pane) => pane === front || pane.keepMounted)
        .map(({ id, title, component: Body }) => (
          <div key={id} className="pane-body" role="tabpanel" aria-label={title} data-pane={id} inert={id !== front?.id}>
            <Guard>
              <Body />
            </Guard>
          </div>
        ))}
    </div>
  );
}

export function Overlays({ area }: { area: Overlay["area"] }) {
  return overlays.map(({ component: Body, ...overlay }, at) => overlay.area === area && <Guard key={at}><Body /></Guard>);
}

export function Stacked({ area }: { area: "palette" | "left" }) {
  return panes.map(({ id, title, component: Body, ...pane }) => pane.area === area && (
    <section key={id} aria-label={title} data-pane={id}>
      <Guard><Body /></Guard>
    </section>
  ));
}

export function Slot({ slot }: { slot: ToolbarItem["slot"] }) {
  return (
    <div className={`toolbar-${slot}`}>
      {toolbarItems.map(({ component: Item, ...item }, at) => item.slot === slot && <Guard key={at}><Item /></Guard>)}
    </div>
  );
}
