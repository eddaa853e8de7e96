import { useEffect, useRef } from "react";

interface Scale {
  compute(value: number): number;
  invert(pixel: number): number;
}

/** The part of Bokeh's view of a figure that the page uses. Pixels count from the chart's corner. */
export interface PlotView {
  remove(): void;
  model: { tags: unknown[]; document: { clear(): void } | null };
  frame: { x_scale: Scale; y_scale: Scale; bbox: { left: number; right: number; top: number; height: number } };
  repainted: { connect(listener: () => void): boolean };
}

interface Embedded {
  roots: PlotView[];
}

declare const Bokeh: {
  embed: { embed_item(item: unknown, target: HTMLElement): Promise<Embedded> };
  documents: unknown[];
};

function discard({ roots }: Embedded): void {
  for (const view of [...roots]) {
    const { document } = view.model;
    view.remove();
    document?.clear();
    if (Bokeh.documents.includes(document)) Bokeh.documents.splice(Bokeh.documents.indexOf(document), 1);
  }
}

/** Shows a Bokeh `json_item`. It fills its parent unless given a height, and a stretching figure follows it. */
export function Chart({ item, label, height, onView }: { item: unknown; label: string; height?: number | string; onView?: (view: PlotView | null) => void }) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!item) return;
    const target = element.current!.appendChild(document.createElement("div"));
    const embedded = Bokeh.embed.embed_item(item, target);
    let isShown = true;
    void embedded.then(({ roots }) => isShown && onView?.([...roots][0]));
    return () => {
      isShown = false;
      onView?.(null);
      target.style.cssText = "position: absolute; visibility: hidden";
      void embedded.then(discard).finally(() => target.remove());
    };
  }, [item]);
  return <div ref={element} className="chart" role="figure" aria-label={label} style={{ height }} />;
}
