import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import type { Tone } from "../core/marks";

export const IS_MAC = /Mac|iPad/.test(navigator.platform);

export const classes = (...names: (string | false | null | undefined)[]): string => names.filter(Boolean).join(" ");

export const spellKeys = (keys: string): string => keys.replace("Mod", IS_MAC ? "⌘" : "Ctrl");

interface ButtonProps extends ComponentProps<"button"> {
  variant?: "plain" | "primary" | "quiet" | "danger";
  icon?: LucideIcon;
  small?: boolean;
}

export function Button({ variant = "plain", icon: Icon, small, className, children, ...rest }: ButtonProps) {
  return (
    <button type="button" className={classes("button", variant, small && "small", className)} {...rest}>
      {Icon && <Icon size={small ? 14 : 16} aria-hidden />}
      {children}
    </button>
  );
}

/** `label` is its tooltip and its accessible name. */
export function IconButton({ label, keys, className, ...rest }: ButtonProps & { icon: LucideIcon; label: string; keys?: string }) {
  const title = keys ? `${label} (${spellKeys(keys)})` : label;
  return <Button variant="quiet" aria-label={label} title={title} className={classes("icon-only", className)} {...rest} />;
}

export function Badge({ tone = "muted", children }: { tone?: Tone; children: ReactNode }) {
  return <span className={`badge tone-${tone}`}>{children}</span>;
}

export function Notice({ tone = "info", children }: { tone?: Tone; children: ReactNode }) {
  return (
    <div className={`notice tone-${tone}`} role={tone === "bad" ? "alert" : "status"}>
      {children}
    </div>
  );
}

export function Empty({ icon: Icon, title, children }: { icon?: LucideIcon; title: string; children?: ReactNode }) {
  return (
    <div className="empty">
      {Icon && <Icon size={28} strokeWidth={1.5} aria-hidden />}
      <strong>{title}</strong>
      {children && <div>{children}</div>}
    </div>
  );
}

export const Spinner = ({ label = "Working" }: { label?: string }) => <span className="spinner" role="img" aria-label={label} />;

export const Keys = ({ keys }: { keys: string }) => <kbd>{spellKeys(keys)}</kbd>;
