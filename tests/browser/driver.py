"""Works the app as a user does, with the mouse and the keyboard."""

import json
import re
from pathlib import Path

from playwright.sync_api import expect

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
DAIRY = Path(__file__).resolve().parents[1] / "charts" / "dairy.yaml"


class App:
    def __init__(self, page):
        self.page = page

    def wait_until_ready(self):
        self.page.locator(".shell").wait_for()
        self.settle()

    def reload(self):
        self.page.reload()
        self.wait_until_ready()

    def settle(self):
        """Waits until every command has been answered, and the answers drawn."""
        self.page.evaluate(
            """async () => {
                const frame = () => new Promise(requestAnimationFrame);
                const isCalm = () => designer.isIdle() && !document.querySelector("[data-arranging]");
                const deadline = Date.now() + 120_000;
                for (let calm = 0; calm < 2; calm = isCalm() ? calm + 1 : 0) {
                    if (Date.now() > deadline) throw new Error(`Never settled. Idle: ${designer.isIdle()}`);
                    await frame();
                }
            }"""
        )

    def dismiss_dialogs(self):
        while self.page.locator("dialog[open]").count():
            self.page.keyboard.press("Escape")
            self.settle()

    def call(self, command, **arguments):
        """Runs a command directly, to set a test's scene."""
        value = self.page.evaluate("([name, values]) => designer.call(name, values)", [command, arguments])
        self.settle()
        return value

    def open(self, design):
        """Opens an example by name, a file, YAML text or plain data."""
        if isinstance(design, dict):
            design = json.dumps(design)
        elif isinstance(design, Path):
            design = design.read_text(encoding="utf-8")
        elif ":" not in design:
            design = (EXAMPLES / f"{design}.yaml").read_text(encoding="utf-8")
        self.call("open_text", text=design)

    def state(self, key):
        self.settle()
        return json.loads(self.page.evaluate("key => JSON.stringify(designer.state()[key])", key))

    @property
    def design(self):
        """The document as written."""
        return self.state("design")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def tab(self, name):
        """A mode, or a tab that is in sight. Any other is looked for under Draw."""
        tab = self.page.get_by_role("tab", name=name).first
        if not tab.is_visible():
            self.page.get_by_role("tab", name="Draw").click()
        tab.click()
        self.settle()

    def study(self, title):
        self.tab("Studies")
        self.tab(title)

    def show_canvas(self):
        """Goes back to drawing, if a chart or a study has the window."""
        if self.page.locator("[data-canvas=none]").count():
            self.tab("Draw")

    def choose(self, *labels):
        """Picks from the menu that is open, and then from its submenus."""
        for label in labels:
            # From the start, or "Align" would also find "Undo: Align".
            entry = re.compile(f"^{re.escape(label)}")
            self.page.locator("[role=menu]").last.get_by_label(entry).first.click()
        self.settle()

    def menu(self, name, *labels):
        self.page.get_by_role("navigation", name="Menus").get_by_role("button", name=name).click()
        self.choose(*labels)

    def press(self, keys):
        self.page.keyboard.press(keys)
        self.settle()

    def expect_toast(self, text):
        expect(self.page.locator(".toast").filter(has_text=text)).to_be_visible()

    @property
    def canvas(self):
        return self.page.locator(".canvas")

    def node(self, *names):
        """An item by its name, or a choice or an option by the names that lead to it."""
        sections = ("materials", "processes", "equipment", "choices", "instances")
        selectors = []
        for section in sections:
            inner = ("options", "choices") if section == "choices" else ("choices", "options")
            keys = [section, *inner * len(names)]
            path = [key for pair in zip(keys, names, strict=False) for key in pair]
            text = json.dumps(path, separators=(",", ":"), ensure_ascii=False)
            selectors.append(f"[data-path={json.dumps(text, ensure_ascii=False)}]")
        return self.canvas.locator(", ".join(selectors))

    def link(self, source, target):
        names = f"from {re.escape(source)} to|^{re.escape(source)} runs on"
        return self.canvas.get_by_role("button", name=re.compile(f"({names}) {re.escape(target)}$"))

    def link_label(self, source, target):
        paths = json.dumps(self.link(source, target).get_attribute("data-link"), ensure_ascii=False)
        return self.canvas.locator(f"[data-link={paths}] > .label")

    def point(self, where):
        """The page's point for an (x, y) on the canvas, a name, a tuple of names, or a locator."""
        if isinstance(where, tuple) and not isinstance(where[0], str):
            box = self.canvas.bounding_box()
            return box["x"] + where[0], box["y"] + where[1]
        if isinstance(where, str | tuple):
            node = self.node(*([where] if isinstance(where, str) else where))
            where = node if "material" in node.get_attribute("class") else node.locator(".name").first
        box = where.bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def drag(self, start, end):
        (x, y), target = self.point(start), self.point(end)
        mouse = self.page.mouse
        mouse.move(x, y)
        mouse.down()
        mouse.move(x + 4, y + 4)
        mouse.move(*target, steps=2)
        mouse.up()
        self.settle()

    def type_name(self, name=None):
        """Answers the box that offers a name for typing over."""
        expect(self.page.get_by_label("New name")).to_be_focused()
        if name is not None:
            self.page.keyboard.insert_text(name)
        self.press("Enter")

    def add(self, label, x, y=None, name=None):
        """Drags from the palette to a point of the canvas, or onto what `x` names."""
        if not self.button(f"Add {label}").is_visible():
            self.tab("Draw")
        self.drag(self.button(f"Add {label}"), x if y is None else (x, y))
        self.type_name(name)

    def connect(self, source, target, name=None):
        """Drags from a port, or from an option. `name` is for the material between two processes."""
        port = (
            self.node(source).locator(".port-out, :scope.equipment > .port-use")
            if isinstance(source, str)
            else source
        )
        self.drag(port, target)
        if self.page.get_by_label("New name").count():
            self.type_name(name)

    def select(self, *items):
        self.show_canvas()
        for index, item in enumerate(items):
            if index:
                self.page.keyboard.down("Shift")
            self.page.mouse.click(*self.point(item))
            self.page.keyboard.up("Shift")
        self.settle()

    def select_link(self, source, target):
        self.show_canvas()
        middle = """line => {
            const middle = line.getPointAtLength(line.getTotalLength() / 2);
            const { x, y } = middle.matrixTransform(line.getScreenCTM());
            return [x, y];
        }"""
        self.page.mouse.click(*self.link(source, target).locator(".line").evaluate(middle))
        self.settle()

    def context_menu(self, item, *labels):
        self.show_canvas()
        self.page.mouse.click(*self.point(item), button="right")
        self.choose(*labels)
