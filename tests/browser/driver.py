"""Works the app as a user does, with the mouse and the keyboard."""

import json
from pathlib import Path

from playwright.sync_api import expect

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"


class App:
    def __init__(self, page):
        self.page = page

    def wait_until_ready(self):
        self.page.locator(".shell").wait_for()
        self.settle()

    def settle(self):
        """Waits until every command has been answered, and the answers drawn."""
        self.page.evaluate(
            """async () => {
                const frame = () => new Promise(requestAnimationFrame);
                const isCalm = () => designer.isIdle() && !document.querySelector("[data-arranging]");
                for (let calm = 0; calm < 2; calm = isCalm() ? calm + 1 : 0) await frame();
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
        self.page.get_by_role("tab", name=name).first.click()
        self.settle()

    def choose(self, *labels):
        """Picks from the menu that is open, and then from its submenus."""
        for label in labels:
            self.page.locator("[role=menu]").last.get_by_label(label).first.click()
        self.settle()

    def menu(self, name, *labels):
        self.page.get_by_role("navigation", name="Menus").get_by_role("button", name=name).click()
        self.choose(*labels)

    def press(self, keys):
        self.page.keyboard.press(keys)
        self.settle()

    def expect_toast(self, text):
        expect(self.page.locator(".toast").filter(has_text=text)).to_be_visible()
