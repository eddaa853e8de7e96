import "@fontsource-variable/inter/wght.css";
import "./ui/theme.css";
import { createRoot } from "react-dom/client";
import { call, connect, isIdle } from "./core/bridge";
import { host } from "./core/host";
import { useApp } from "./core/store";
import { listenForShortcuts } from "./shell/shortcuts";
import { Shell } from "./shell/Shell";
import { keepSteady } from "./shell/steadiness";

export function start(): void {
  Object.assign(window, { designer: { connect, call, isIdle, state: useApp.getState } });
  listenForShortcuts();
  keepSteady();
  createRoot(document.getElementById("app")!).render(<Shell />);
  if (host) connect(host.channel);
}
