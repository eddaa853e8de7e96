import { useMemo, useState } from "react";
import type { ReactNode, SVGProps } from "react";
import { samePath, select, useApp } from "../../core";
import type { Path } from "../../core";
import { useFill, useIsRunning } from "../schedule/film";
import { arrange, drawnUnits, halfHeight, TASK_HEIGHT, UNIT, VESSEL } from "./layout";
import type { Diagram, Trade, Unit, Vessel } from "./layout";

const clip = (text: string, most: number): string => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

function TradeArrow({ trade, x, foot, isSupply }: { trade: Trade; x: number; foot: number; isSupply: boolean }) {
  const top = isSupply && x !== 0 ? 22 : 40;
  return (
    <g data-used={trade.used} className={isSupply ? "is-feed" : "is-product"}>
      <path className="plant-line" d={isSupply ? `M${x} ${top} V${foot}` : `M${x} ${foot} V${top}`} />
      <text className="plant-detail" x={x} y={top - 6}>{trade.label}</text>
    </g>
  );
}

function VesselShape({ vessel }: { vessel: Vessel }) {
  const { name, is_tank, is_optional, detail, used, supply, delivery } = vessel;
  const fill = useFill(name);
  const [half, apart] = [halfHeight(vessel), supply && delivery ? 22 : 0];
  return (
    <>
      {supply && <TradeArrow trade={supply} x={-apart} foot={VESSEL.y - half} isSupply />}
      {delivery && <TradeArrow trade={delivery} x={apart} foot={VESSEL.y - half} isSupply={false} />}
      <g data-used={used} data-optional={is_optional} transform={`translate(0 ${VESSEL.y})`}>
        <rect className={is_tank ? "plant-tank" : "plant-junction"} x={-VESSEL.width / 2} y={-half} width={VESSEL.width} height={2 * half} rx={is_tank ? VESSEL.width / 2 : half} ry={is_tank ? 9 : half} />
        {fill !== null && <rect className="plant-level" data-fill={fill} x={1 - VESSEL.width / 2} y={1 - half} width={VESSEL.width - 2} height={2 * half - 2} rx={VESSEL.width / 2} ry={9} style={{ clipPath: `inset(${100 * (1 - fill)}% 0 0 0)` }} />}
        <text className="plant-name" y={is_optional ? -8 : is_tank ? -2 : 4}>{clip(name, 11)}</text>
        <text className="plant-detail" y={is_optional ? 6 : 13}>{detail}</text>
        {is_optional && <text className="plant-detail" y={19}>optional</text>}
      </g>
    </>
  );
}

function Lit({ name, number, ...rest }: SVGProps<SVGGElement> & { name: string; number: number }) {
  return <g data-running={useIsRunning(name, number) ?? undefined} {...rest} />;
}

function UnitShape({ unit }: { unit: Unit }) {
  const count = drawnUnits(unit);
  const tasks = unit.tasks.filter(({ name }) => name);
  const reach = (count * UNIT.pitch) / 2 + 4;
  const foot = UNIT.height + 12;
  return (
    <g transform={`translate(0 ${UNIT.y})`}>
      <path className="plant-manifold" data-used={unit.installed > 0} d={`M${-reach} 0 H${reach}`} />
      {Array.from({ length: count }, (_, at) => (
        <Lit key={at} name={unit.name} number={at + 1} data-used={at < unit.installed} transform={`translate(${(at - (count - 1) / 2) * UNIT.pitch} 0)`}>
          <rect className="plant-unit" x={-18} y={12} width={36} height={UNIT.height} rx={18} ry={10} style={tasks.length ? {} : { stroke: unit.tasks[0]?.colour }} />
          <path className="plant-stirrer" d={`M0 0 V${foot - 16} m-9 -4 l18 8 v-8 l-18 8 z`} />
        </Lit>
      ))}
      <text className="plant-name" y={foot + 18}>{clip(unit.name, 17)}</text>
      <text className="plant-detail" y={foot + 33}>{unit.detail}</text>
      {tasks.map(({ name, colour, used, duration }, at) => (
        <text key={name} className="plant-detail" data-used={used} y={foot + 52 + at * TASK_HEIGHT}>
          <tspan fill={colour}>● </tspan>
          {duration ? `${clip(name, Math.max(6, 19 - duration.length))} ${duration}` : clip(name, 17)}
        </text>
      ))}
    </g>
  );
}

export function Drawing({ diagram }: { diagram: Diagram }) {
  const { width, height, places, routes } = useMemo(() => arrange(diagram), [diagram]);
  const selection = useApp((state) => state.selection);
  const [hovered, setHovered] = useState<string | null>(null);
  const chosen = selection.length === 1 && places.has(String(selection[0][1])) ? selection[0][1] : null;
  const traced = hovered ?? chosen;
  const isTraced = ({ source, target }: { source: string; target: string }) => source === traced || target === traced;

  const item = (name: string, path: Path, detail: string, shape: ReactNode) => (
    <g
      key={name}
      className="plant-item"
      role="button"
      tabIndex={0}
      aria-label={detail ? `${name}: ${detail}` : name}
      aria-pressed={selection.some((each) => samePath(each, path))}
      transform={`translate(${places.get(name)!.x} 0)`}
      onClick={() => select([path])}
      onKeyDown={(event) => ["Enter", " "].includes(event.key) && select([path])}
      onPointerEnter={() => setHovered(name)}
      onPointerLeave={() => setHovered(null)}
    >
      <title>{name}</title>
      {shape}
    </g>
  );

  return (
    <svg className="plant" role="group" aria-label="Equipment diagram" viewBox={`0 0 ${width} ${height}`} style={{ minWidth: width * 0.72, maxWidth: width * 1.25, minHeight: height * 0.72 }}>
      <defs>
        {["feed", "product", "pipe"].map((role) => (
          <marker key={role} id={`plant-${role}`} className={`is-${role}`} markerUnits="userSpaceOnUse" markerWidth={8} markerHeight={8} refX={7} refY={4} orient="auto">
            <path d="M0 0.5 L8 4 L0 7.5 z" fill="currentColor" />
          </marker>
        ))}
      </defs>
      {routes.map((route, at) => (
        <g key={at} className={`is-${route.role}`} data-used={route.used} data-dimmed={traced !== null && !isTraced(route)}>
          <title>{`${route.source} to ${route.target}${route.detail && `: ${route.detail}`}`}</title>
          <path className="plant-line" d={route.curve} />
          {route.used && isTraced(route) && <text className="plant-amount" x={route.middle[0]} y={route.middle[1] + (route.role === "feed" ? -4 : 12)}>{route.detail}</text>}
        </g>
      ))}
      {diagram.vessels.map((vessel) => item(vessel.name, ["materials", vessel.name], vessel.detail, <VesselShape vessel={vessel} />))}
      {diagram.units.map((unit) => item(unit.name, unit.path, unit.detail, <UnitShape unit={unit} />))}
    </svg>
  );
}
