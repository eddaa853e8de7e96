import type { LucideIcon } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import { classes } from "./basics";

interface TabsProps {
  label: string;
  tabs: readonly { id: string; title: string; icon?: LucideIcon; badge?: ReactNode }[];
  value: string | null;
  onChange: (id: string) => void;
  /** "pills" suit tabs inside a pane that is itself a tab, and a "list" runs down the page. */
  variant?: "line" | "pills" | "list" | "switch";
}

export function Tabs({ label, tabs, value, onChange, variant = "line" }: TabsProps) {
  const isList = variant === "list";
  const current = Math.max(0, tabs.findIndex((tab) => tab.id === value));

  function handleKey(event: KeyboardEvent) {
    const step = { [isList ? "ArrowDown" : "ArrowRight"]: 1, [isList ? "ArrowUp" : "ArrowLeft"]: tabs.length - 1 }[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const next = (current + step) % tabs.length;
    (event.currentTarget.children[next] as HTMLElement).focus();
    onChange(tabs[next].id);
  }

  return (
    <div className={classes("tabs", variant)} role="tablist" aria-label={label} aria-orientation={isList ? "vertical" : undefined} onKeyDown={handleKey}>
      {tabs.map(({ id, title, icon: Icon, badge }, at) => (
        <button key={id} type="button" role="tab" aria-selected={id === value} tabIndex={at === current ? 0 : -1} onClick={() => onChange(id)}>
          {Icon && <Icon size={15} aria-hidden />}
          {title}
          {badge && <span className="tab-badge">{badge}</span>}
        </button>
      ))}
    </div>
  );
}
