// Inside `designer.Editor` the page is in a frame, which hands it its files and its channel to Python.
import type { Channel } from "./bridge";

export const host = (window.frameElement as { designerHost?: { urls: Record<string, string>; channel: Channel } } | null)?.designerHost;

export const fileUrl = (name: string): string => host?.urls[name] ?? `page/${name}`;
