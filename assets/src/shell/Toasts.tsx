import { CircleAlert, CircleCheck, Info, X } from "lucide-react";
import { useEffect, useRef } from "react";
import { dismiss, useToasts } from "../core/toasts";
import { Button, IconButton } from "../ui";

const ICONS = { bad: CircleAlert, warning: CircleAlert, good: CircleCheck, info: Info, muted: Info };

export function Toasts() {
  const toasts = useToasts((state) => state.toasts);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Showing it afresh lifts it above any dialog that has opened since.
    element.current!.togglePopover(false);
    element.current!.togglePopover(toasts.length > 0);
  }, [toasts]);
  return (
    <div ref={element} className="toasts" popover="manual">
      {toasts.toReversed().map((toast) => {
        const { message, tone, action } = toast;
        const Icon = ICONS[tone];
        return (
          <div key={message} className={`toast tone-${tone}`} role={tone === "bad" ? "alert" : "status"}>
            <Icon size={16} aria-hidden />
            <span className="grow">{message}</span>
            {action && (
              <Button
                small
                onClick={() => {
                  dismiss(toast);
                  action.run();
                }}
              >
                {action.label}
              </Button>
            )}
            <IconButton small icon={X} label="Dismiss" onClick={() => dismiss(toast)} />
          </div>
        );
      })}
    </div>
  );
}
