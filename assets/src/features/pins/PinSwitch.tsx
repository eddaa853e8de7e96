import { Button } from "../../ui";
import { setPins } from "./store";
import type { Pinnable } from "./store";

const STATES = [
  { pin: null, label: "Free", title: "Leave it to the optimum" },
  { pin: true, label: "On", title: "Insist on it" },
  { pin: false, label: "Off", title: "Rule it out" },
];

export function PinSwitch({ item }: { item: Pinnable }) {
  return (
    <span className="pin-switch" role="group" aria-label={`Pin ${item.name}`}>
      {STATES.map(({ pin, label, title }) => (
        <Button key={label} small variant="quiet" title={title} aria-pressed={item.pin === pin} onClick={() => setPins([item], pin)}>
          {label}
        </Button>
      ))}
    </span>
  );
}
