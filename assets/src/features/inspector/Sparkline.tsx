import type { Series } from "./form";

const [WIDTH, HEIGHT] = [240, 34];

/** Each span of time shows the least and the most of its values. */
export function Sparkline({ series: { spans, summary }, label }: { series: Series; label: string }) {
  const [least, most] = [Math.min(0, ...spans.map(([low]) => low)), Math.max(0, ...spans.map(([, high]) => high))];
  const y = (value: number) => 2 + ((HEIGHT - 4) * (most - value)) / (most - least || 1);
  const edge = (side: 0 | 1) => spans.flatMap((span, at) => [at, at + 1].map((x) => `${(x * WIDTH) / spans.length},${y(span[side])}`));
  return (
    <div className="sparkline">
      <svg role="img" aria-label={`${label} over time`} viewBox={`0 0 ${WIDTH} ${HEIGHT}`} preserveAspectRatio="none">
        <polygon className="is-area" points={[`0,${y(0)}`, ...edge(1), `${WIDTH},${y(0)}`].join(" ")} />
        <polygon points={[...edge(1), ...edge(0).reverse()].join(" ")} />
      </svg>
      <p className="setting-hint">{summary}</p>
    </div>
  );
}
