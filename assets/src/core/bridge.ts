import type { Problem } from "./paths";
import { toast } from "./toasts";

/** Python declined a command, for a reason that is fit to show. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly problems: Problem[] = [],
  ) {
    super(message);
  }
}

export interface Channel {
  send_msg(text: string): void;
  on(event: "msg:custom", handler: (text: string) => void): void;
  document: { on_event(event: string, handler: () => void): void };
}

const LOST = "The app's server cannot be reached.";
const waiting = new Map<number, { resolve: (value: any) => void; reject: (error: Refusal) => void }>();
const handlers = new Map<string, Set<(data: any) => void>>();
const unsent: string[] = [];
let channel: Channel | undefined;
let isLost = false;
let lastId = 0;

/** Runs a Python command. A refusal rejects the promise, and is the caller's to show. */
export function call<Value = unknown>(command: string, args: object = {}): Promise<Value> {
  if (isLost) return Promise.reject(new Refusal(LOST));
  const text = JSON.stringify({ id: ++lastId, command, arguments: args });
  const reply = new Promise<Value>((resolve, reject) => waiting.set(lastId, { resolve, reject }));
  if (channel) channel.send_msg(text);
  else unsent.push(text);
  return reply;
}

/** As `call`, but a refusal is shown as a toast, and gives undefined. */
export function run<Value = unknown>(command: string, args: object = {}): Promise<Value | undefined> {
  return call<Value>(command, args).catch((error: Error) => void toast(error.message, "bad"));
}

/** Hears an event that Python emits. Returns a function that stops hearing it. */
export function on<Data = any>(event: string, handler: (data: Data) => void): () => void {
  handlers.set(event, (handlers.get(event) ?? new Set()).add(handler));
  return () => void handlers.get(event)!.delete(handler);
}

/** Runs once the page has its first design. */
export const onReady = (handler: () => void): void => void on("ready", handler);

export const isIdle = (): boolean => channel !== undefined && waiting.size === 0;

function announce(event: string, data?: unknown): void {
  for (const handler of handlers.get(event) ?? []) {
    try {
      handler(data);
    } catch (error) {
      reportError(error);
    }
  }
}

function receive(text: string): void {
  for (const message of JSON.parse(text)) {
    const caller = waiting.get(message.id);
    waiting.delete(message.id);
    if ("event" in message) announce(message.event, message.data);
    else if ("error" in message) caller?.reject(new Refusal(message.error, message.problems));
    else caller?.resolve(message.value);
  }
}

function lose(): void {
  isLost = true;
  announce("lost");
  waiting.clear();
}

export function connect(opened: Channel): void {
  if (channel) return;
  channel = opened;
  opened.on("msg:custom", receive);
  opened.document.on_event("connection_lost", lose);
  addEventListener("pagehide", () => void call("goodbye").catch(() => {}));
  addEventListener("pageshow", (event) => event.persisted && location.reload());
  void run("hello").then((facts) => announce("ready", facts));
  unsent.splice(0).forEach((text) => opened.send_msg(text));
}
