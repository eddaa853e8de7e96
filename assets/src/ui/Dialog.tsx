import { X } from "lucide-react";
import { Fragment, useId, useLayoutEffect, useRef } from "react";
import type { ReactNode } from "react";
import { create } from "zustand";
import { Button, IconButton } from "./basics";

interface DialogProps {
  title: string;
  onClose: () => void;
  width?: number;
  /** The buttons at its foot. */
  actions?: ReactNode;
  children: ReactNode;
}

/** Focus starts on the element marked `data-autofocus`, or else on the first box to type in. */
export function Dialog({ title, onClose, width = 460, actions, children }: DialogProps) {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = element.current!;
    dialog.showModal();
    (dialog.querySelector<HTMLElement>("[data-autofocus]") ?? dialog.querySelector<HTMLElement>("input, textarea") ?? dialog).focus();
    return () => dialog.close();
  }, []);
  return (
    <dialog
      ref={element}
      className="dialog"
      style={{ width }}
      tabIndex={-1}
      aria-labelledby={titleId}
      onCancel={(event) => {
        if (event.target !== element.current) return;
        event.preventDefault();
        onClose();
      }}
    >
      <header>
        <h2 id={titleId}>{title}</h2>
        <IconButton icon={X} label="Close" onClick={onClose} />
      </header>
      <div className="dialog-body">{children}</div>
      {actions && <footer>{actions}</footer>}
    </dialog>
  );
}

const useDialogs = create<{ open: { id: number; content: ReactNode }[] }>(() => ({ open: [] }));
let lastId = 0;

/** Shows a dialog from outside any component. Returns the function that closes it. */
export function openDialog(render: (close: () => void) => ReactNode): () => void {
  const id = ++lastId;
  const close = () => useDialogs.setState(({ open }) => ({ open: open.filter((each) => each.id !== id) }));
  useDialogs.setState(({ open }) => ({ open: [...open, { id, content: render(close) }] }));
  return close;
}

export const Dialogs = () => useDialogs((state) => state.open).map(({ id, content }) => <Fragment key={id}>{content}</Fragment>);

interface Question {
  title: string;
  body: ReactNode;
  width?: number;
  danger?: boolean;
}

export type Answer = [label: string, step?: () => unknown];

/** A button for each answer, of which the last is suggested. One without a step dismisses the dialog. */
export function ask({ title, body, width, danger }: Question, answers: Answer[], onDismiss?: () => void): void {
  openDialog((close) => {
    const closing = (step?: () => unknown) => () => {
      close();
      step?.();
    };
    const suggested = { variant: danger ? "danger" : "primary", "data-autofocus": true } as const;
    const actions = answers.map(([label, step = onDismiss], at) => (
      <Button key={label} onClick={closing(step)} {...(at === answers.length - 1 && suggested)}>{label}</Button>
    ));
    return <Dialog title={title} width={width} onClose={closing(onDismiss)} actions={actions}>{body}</Dialog>;
  });
}

export function confirm(question: Question & { action: string }): Promise<boolean> {
  return new Promise((resolve) => ask(question, [["Cancel"], [question.action, () => resolve(true)]], () => resolve(false)));
}
