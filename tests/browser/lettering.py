"""Finds labels that are cut short or that overlap, in the page and in its charts."""

from itertools import combinations

# A chart's text is only paint, so each call that paints some is noted with the box that it covers.
_NOTE_PAINTED_TEXT = """() => {
    const brush = CanvasRenderingContext2D.prototype, { fillText, clearRect } = brush;
    brush.clearRect = function (...area) {
        this.canvas.lettering = [];
        clearRect.apply(this, area);
    };
    brush.fillText = function (text, x, y) {
        const size = this.measureText(text), matrix = this.getTransform();
        const [one, other] = [
            { x: x - size.actualBoundingBoxLeft, y: y - size.actualBoundingBoxAscent },
            { x: x + size.actualBoundingBoxRight, y: y + size.actualBoundingBoxDescent },
        ].map((corner) => matrix.transformPoint(corner));
        const [left, right] = [one.x, other.x].sort((a, b) => a - b);
        const [top, bottom] = [one.y, other.y].sort((a, b) => a - b);
        if (text.trim()) (this.canvas.lettering ??= []).push({ text, left, top, right, bottom });
        fillText.call(this, text, x, y);
    };
}"""

_LABELS = """() => {
    const found = [];
    const parentOf = (node) => node.parentElement ?? node.getRootNode().host;
    function written(node, element) {
        const range = new Range();
        range.selectNode(node);
        for (let { left, top, right, bottom } of range.getClientRects()) {
            let isCut = left < 0 || right > innerWidth;
            for (let outer = element; outer; outer = parentOf(outer)) {
                const { overflowX, overflowY } = getComputedStyle(outer), box = outer.getBoundingClientRect();
                if (overflowX === "visible") continue;
                // A wide table scrolls sideways.
                if (overflowX === "auto" && outer.querySelector(".is-across")) isCut = false;
                isCut ||= overflowX !== "auto" && (left < box.left - 1 || right > box.right + 1);
                isCut ||= overflowY === "hidden" && (top < box.top - 2 || bottom > box.bottom + 2);
                [left, right] = [Math.max(left, box.left), Math.min(right, box.right)];
                [top, bottom] = [Math.max(top, box.top), Math.min(bottom, box.bottom)];
                if (overflowY === "auto" && (top >= bottom || left >= right)) break;
            }
            found.push({ text: node.data, left, top: top + 2, right, bottom: bottom - 2, isCut, layer: 0 });
        }
    }
    function painted(canvas) {
        const layer = found.length + 1;
        for (const { text, left, top, right, bottom } of canvas.lettering ?? []) {
            const isOutside = left < 0 || top < 0 || right > canvas.width + 1 || bottom > canvas.height + 1;
            found.push({ text, left, top, right, bottom, isCut: isOutside, layer });
        }
    }
    function visit(element) {
        if (element.matches(".canvas, style, textarea, select")) return;
        const isShown = element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
        if (isShown && element instanceof HTMLCanvasElement) painted(element);
        for (const node of [...(element.shadowRoot?.childNodes ?? []), ...element.childNodes]) {
            if (node instanceof Element) visit(node);
            else if (isShown && node instanceof Text && node.data.trim()) written(node, element);
        }
    }
    visit(document.querySelector(".shell"));
    return found;
}"""


def watch_charts(app):
    """Must come before a chart is drawn, for its labels to be found."""
    app.page.evaluate(_NOTE_PAINTED_TEXT)


def labels(app):
    """All the text in sight, except the canvas's."""
    return app.page.evaluate(_LABELS)


def faults(found):
    cut = [
        f"cut: {each['text']}"
        for each in found
        if each["isCut"] or "…" in each["text"][:-1] or _is_elided(each)
    ]
    return cut + [
        f"overlap: {one['text']} | {other['text']}"
        for one, other in combinations(found, 2)
        if _overlap(one, other)
    ]


def _is_elided(label):
    """On a button, dots promise a dialog."""
    return label["layer"] and label["text"].endswith("…")


def _overlap(one, other):
    return one["layer"] == other["layer"] and all(
        min(one[far], other[far]) - max(one[near], other[near]) > 1
        for near, far in (("left", "right"), ("top", "bottom"))
    )
