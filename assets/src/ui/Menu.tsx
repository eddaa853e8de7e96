import { Check, ChevronRight } from "lucide-react";
import { Fragment, useLayoutEffect, useRef, useState } from "react";
import type { ComponentProps, KeyboardEvent } from "react";
import { createPortal } from "react-dom";
import { create } from "zustand";
import type { MenuEntry } from "../core/registry";
import { Button, classes, Keys } from "./basics";

interface Opened {
  entries: MenuEntry[];
  x: number;
  y: number;
  /** Where its right edge goes, if there is no room to the right of x. */
  flipX?: number;
}

const useMenu = create<{ menu: (Opened & { opener: Element | null }) | null }>(() => ({ menu: null }));

export function openMenu(entries: MenuEntry[], at: { x: number; y: number }): void {
  if (entries.length > 0) useMenu.setState({ menu: { entries, x: at.x, y: at.y, opener: document.activeElement } });
}

function closeMenu(): void {
  (useMenu.getState().menu?.opener as HTMLElement | null)?.focus({ preventScroll: true });
  useMenu.setState({ menu: null });
}

function List({ entries, x, y, flipX, onBack }: Opened & { onBack?: () => void }) {
  const element = useRef<HTMLDivElement>(null);
  const [inner, setInner] = useState<(Opened & { parent: HTMLElement }) | null>(null);

  useLayoutEffect(() => {
    const list = element.current!;
    const { width, height } = list.getBoundingClientRect();
    list.style.left = `${x + width < innerWidth ? x : Math.max(4, (flipX ?? innerWidth - 4) - width)}px`;
    list.style.top = `${Math.max(4, Math.min(y, innerHeight - height - 4))}px`;
    list.focus();
  }, [x, y, flipX]);

  function unfold(entry: MenuEntry, parent: HTMLElement) {
    const box = parent.getBoundingClientRect();
    setInner(entry.entries ? { entries: entry.entries, x: box.right + 2, y: box.top - 5, flipX: box.left, parent } : null);
  }

  function handleKey(event: KeyboardEvent) {
    const items = [...element.current!.querySelectorAll<HTMLElement>("button:enabled")];
    const at = items.indexOf(document.activeElement as HTMLElement);
    const next = { ArrowDown: (at + 1) % items.length, ArrowUp: Math.max(at, 0) - 1, Home: 0, End: -1 }[event.key];
    event.stopPropagation();
    if (next !== undefined) items.at(next)?.focus();
    else if (event.key === "ArrowRight" && items[at]?.ariaHasPopup) items[at].click();
    else if (event.key === "ArrowLeft") onBack?.();
    else if (event.key === "Escape" || event.key === "Tab") closeMenu();
    else return;
    event.preventDefault();
  }

  return (
    <>
      <div ref={element} className="menu" role="menu" tabIndex={-1} onKeyDown={handleKey}>
        {entries.map((entry, at) => {
          const Icon = entry.checked ? Check : entry.icon;
          return (
            <Fragment key={at}>
              {at > 0 && entry.group !== entries[at - 1].group && <hr />}
              <button
                role={entry.checked === undefined ? "menuitem" : "menuitemcheckbox"}
                aria-label={entry.label}
                aria-checked={entry.checked}
                aria-haspopup={entry.entries && "menu"}
                className={classes(entry.danger && "danger")}
                disabled={entry.disabled || entry.entries?.length === 0}
                onPointerEnter={({ currentTarget }) => {
                  currentTarget.focus();
                  unfold(entry, currentTarget);
                }}
                onClick={({ currentTarget }) => {
                  if (entry.entries) return unfold(entry, currentTarget);
                  closeMenu();
                  entry.run?.();
                }}
              >
                <span className="menu-icon">{Icon && <Icon size={15} aria-hidden />}</span>
                <span className="menu-label">{entry.label}</span>
                {entry.keys && <Keys keys={entry.keys} />}
                {entry.entries && <ChevronRight size={14} aria-hidden />}
              </button>
            </Fragment>
          );
        })}
      </div>
      {inner && (
        <List
          key={inner.y}
          {...inner}
          onBack={() => {
            inner.parent.focus();
            setInner(null);
          }}
        />
      )}
    </>
  );
}

export function Menus() {
  const menu = useMenu((state) => state.menu);
  if (!menu) return null;
  return createPortal(
    <div
      className="menu-backdrop"
      onContextMenu={(event) => event.preventDefault()}
      onPointerDown={(event) => event.target === event.currentTarget && closeMenu()}
    >
      <List {...menu} />
    </div>,
    menu.opener?.closest("dialog") ?? document.body,
  );
}

export function MenuButton({ entries, ...rest }: ComponentProps<typeof Button> & { entries: () => MenuEntry[] }) {
  return (
    <Button
      aria-haspopup="menu"
      onClick={({ currentTarget }) => {
        const box = currentTarget.getBoundingClientRect();
        openMenu(entries(), { x: box.left, y: box.bottom + 4 });
      }}
      {...rest}
    />
  );
}
