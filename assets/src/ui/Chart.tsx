import { useEffect, useRef } from "react";

interface Embedded {
  roots: { remove(): void; model: { document: { clear(): void } | null } }[];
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
export function Chart({ item, label, height }: { item: unknown; label: string; height?: number | string }) {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!item) return;
    const target = element.current!.appendChild(document.createElement("div"));
    const embedded = Bokeh.embed.embed_item(item, target);
    return () => {
      target.style.cssText = "position: absolute; visibility: hidden";
      void embedded.then(discard).finally(() => target.remove());
    };
  }, [item]);
  return <div ref={element} className="chart" role="figure" aria-label={label} style={{ height }} />;
}
