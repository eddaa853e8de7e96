"""The forms of a choice, and of an option that holds whole processes."""

from designer.app.forms.entries import Entry, Form, Group, Link
from designer.app.forms.settings import Settings
from designer.exchange.tables.cells import show_names, show_streams


def choices_group(owner: Settings, hint: str = "For alternatives, such as two catalysts.") -> Group:
    choices: list[Entry] = []
    for name in owner.written("choices"):
        choice = owner.at("choices", name)
        choices.append(Group(name, option_links(choice), path=choice.path, opens=True))
    return Group("Choices", [*choices, owner.adder("choices", "Add choice")], "" if choices else hint)


def option_links(choice: Settings) -> list[Entry]:
    links: list[Entry] = []
    for name in choice.written("options"):
        option = choice.at("options", name)
        links.append(Link(name, option.path, detail=_summary(option), removes=option.path))
    return [*links, choice.adder("options", "Add option")]


def _summary(option: Settings) -> str:
    shown = {
        "inputs": show_streams,
        "outputs": show_streams,
        "equipment": show_names,
        "processes": show_names,
    }
    parts = [shown[key](written) if key in shown else key for key, written in option.written().items()]
    return ", ".join(parts) or "empty"


def frame_form(option: Settings) -> Form:
    processes: list[Entry] = [
        Link(name, ("processes", name), removes=(*option.path, "processes", index))
        for index, name in enumerate(option.written("processes"))
    ]
    adder = option.adder("processes", "Add process", option.design.processes)
    entries: list[Entry] = [
        Group("Processes", [*processes, adder], "Installed exactly when this option is taken."),
        Group("Costs", option.entries("cost")),
        choices_group(option, "For alternatives within this option."),
        option.equations("They hold when this option is taken.", "x >= 2"),
    ]
    return Form(option.path, "Option", str(option.path[-1]), entries)
