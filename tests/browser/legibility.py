"""Measures the canvas as it is drawn, for labels that clash and lines that cross a box."""

_FAULTS = """() => {
  const canvas = document.querySelector(".canvas"), all = (css) => [...canvas.querySelectorAll(css)];
  const view = canvas.getBoundingClientRect(), faults = [];
  const zoom = new DOMMatrix(getComputedStyle(all(".react-flow__viewport")[0]).transform).a;
  const shrunk = ({ left, right, top, bottom }, x, y = x) =>
    ({ left: left + x, right: right - x, top: top + y, bottom: bottom - y });
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const holds = (a, b) => a.left <= b.left && b.right <= a.right && a.top <= b.top && b.bottom <= a.bottom;

  const labels = all(".name, .detail, .link text, .mark").flatMap((element) => {
    const text = element.textContent.trim(), range = document.createRange();
    if (!text || !element.checkVisibility()) return [];
    range.selectNodeContents(element);
    const whole = range.getBoundingClientRect(), own = element.getBoundingClientRect();
    if (whole.width > own.width + 0.5 * zoom) faults.push(`"${text}" is cut short`);
    // A line of text is taller than its letters.
    return whole.width ? { text, element, box: shrunk(whole, 0, 0.15 * whole.height) } : [];
  });
  const boxes = all(".part.unit, .part.material").map((element) =>
    ({ element, name: JSON.parse(element.dataset.path)[1], box: element.getBoundingClientRect() }));
  const controls = all(".canvas-controls")[0].getBoundingClientRect();

  labels.forEach(({ text, element, box }, at) => {
    if (!holds(view, box) || meet(controls, box)) faults.push(`"${text}" is out of sight`);
    for (const other of labels.slice(0, at))
      if (meet(box, other.box)) faults.push(`"${text}" overlaps "${other.text}"`);
    for (const other of boxes) {
      const isOwn = other.element.contains(element);
      if (!isOwn && meet(box, other.box)) faults.push(`"${text}" lies on ${other.name}`);
      if (isOwn && element.closest(".heading") && !holds(other.box, box)) faults.push(`"${text}" spills`);
    }
  });
  for (const line of all(".link .line")) {
    const [length, matrix] = [line.getTotalLength(), line.getScreenCTM()];
    const near = boxes.filter(({ box }) => meet(shrunk(line.getBoundingClientRect(), -1), box));
    const points = Array.from({ length: length / 12 }, (_, step) =>
      line.getPointAtLength(12 * step).matrixTransform(matrix));
    for (const { name, box } of near)
      if (points.some(({ x, y }) => meet({ left: x, right: x, top: y, bottom: y }, box)))
        faults.push(`${line.parentNode.getAttribute("aria-label")} runs behind ${name}`);
  }
  return faults;
}"""


def faults(app):
    app.settle()
    app.page.evaluate("document.fonts.ready.then(() => {})")
    return app.page.evaluate(_FAULTS)
