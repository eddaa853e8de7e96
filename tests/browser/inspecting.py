"""Fills in the inspector as a user does. Fields go by their accessible names, such as "Buy price"."""


class Inspector:
    def __init__(self, app):
        self.app = app
        self.pane = app.page.locator("[data-pane=inspector]")

    def field(self, name):
        self.app.show_canvas()
        return self.pane.get_by_label(name, exact=True).and_(self.pane.locator("input, textarea, select"))

    def fill(self, name, text):
        """Types over the field's text, and presses Enter."""
        self.field(name).fill(str(text))
        self.app.press("Enter")

    def set(self, settings):
        """Ticks for True, picks in a drop-down list for a 1-tuple, and types anything else."""
        for name, value in settings.items():
            if isinstance(value, bool):
                self.field(name).set_checked(value)
                self.app.settle()
            elif isinstance(value, tuple):
                self.field(name).select_option(label=value[0])
                self.app.settle()
            else:
                self.fill(name, value)

    def click(self, name):
        """A button: "Add choice", "Open T1", "Remove Feed", a breadcrumb, or the title of a folded group."""
        self.app.show_canvas()
        self.pane.get_by_role("button", name=name, exact=True).first.click()
        self.app.settle()

    def add(self, button, name):
        """Picks from a button such as "Add input"."""
        self.click(button)
        self.app.page.get_by_role("menuitem", name=name, exact=True).click()
        self.app.settle()

    def create(self, button, name):
        """Presses a button such as "Add choice", and types the name of what it makes."""
        self.click(button)
        self.app.page.keyboard.type(name)
        self.app.press("Enter")

    def more(self, name, entry):
        """Picks from the menu of a number."""
        self.field(name).press("Alt+ArrowDown")
        self.app.choose(entry)
