// In a scrolling box of the class "steady", what is under the pointer stays there while rows come and go around it.

let pointer = { x: -1, y: -1 };
let held: { box: HTMLElement; element: Element; top: number } | undefined;
const changes = new MutationObserver(putBack);

const pad = (box: HTMLElement, side: "above" | "below", height: number) => box.style.setProperty(`--${side}`, `${height}px`);
const padding = (box: HTMLElement, side: "above" | "below") => parseFloat(box.style.getPropertyValue(`--${side}`)) || 0;

function hold(element: Element | null): void {
  const box = element?.closest<HTMLElement>(".steady");
  if (box !== held?.box) {
    changes.disconnect();
    for (const side of ["above", "below"] as const) if (held) pad(held.box, side, 0);
    if (box) changes.observe(box.parentElement!, { childList: true, characterData: true, subtree: true });
  }
  held = box && element ? { box, element, top: element.getBoundingClientRect().top } : undefined;
}

/** Scrolls by as much as it has moved, and makes the room for that if there is none. */
function putBack(): void {
  if (!held?.element.isConnected) return;
  const { box, element, top } = held;
  const shift = element.getBoundingClientRect().top - top;
  if (Math.abs(shift) < 1) return;
  const wanted = box.scrollTop + shift;
  if (wanted < 0) pad(box, "above", padding(box, "above") - wanted);
  if (wanted > box.scrollHeight - box.clientHeight) pad(box, "below", padding(box, "below") + box.clientHeight + shift);
  box.scrollTop = wanted;
}

export function keepSteady(): void {
  addEventListener("pointermove", ({ clientX: x, clientY: y, target }) => {
    pointer = { x, y };
    hold(target instanceof Element ? target : null);
  });
  for (const event of ["scroll", "resize"]) addEventListener(event, () => held && hold(document.elementFromPoint(pointer.x, pointer.y)), true);
}
