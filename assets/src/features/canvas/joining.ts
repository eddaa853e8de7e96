// A link between a material and a block joins one of the block's ports.
import { run, toast, useApp } from "../../core";
import type { Path } from "../../core";
import { openMenu } from "../../ui";
import type { Point } from "./geometry";
import { portsOf } from "./scope";

export async function joinPort(source: Path, target: Path, at: Point = { x: innerWidth / 2, y: innerHeight / 3 }): Promise<void> {
  const [block, other, side] = source[0] === "instances" ? [source, target, "outputs"] : [target, source, "inputs"];
  if (other[0] !== "materials") return toast("A block is joined through materials. Drag from the material at one of its ports.");
  const instance = String(block[1]);
  const ports = await run<string[]>("blocks.ports", { instance, side });
  if (!ports) return;
  if (ports.length === 0) return toast(`${instance} has no ports. Open it, and right-click a material to make it one.`);
  const join = (port: string) => run("blocks.join", { instance, port, material: other[1] });
  const joined = new Map(portsOf(useApp.getState().design, instance));
  if (ports.length === 1) await join(ports[0]);
  else openMenu(ports.map((port) => ({ label: `Join the port ${port}${joined.has(port) && joined.get(port) !== port ? ` (now ${joined.get(port)})` : ""}`, run: () => join(port) })), at);
}
