"""The design's own settings, and the forms of what only they list."""

from designer.app.forms.choices import choices_group
from designer.app.forms.entering import RATES
from designer.app.forms.entries import Entry, Form, Group, Link
from designer.app.forms.mixtures import holders_of
from designer.app.forms.settings import Settings, fields_in, folded_if_unset
from designer.design.edits import setting_path
from designer.design.heat import duties
from designer.design.in_use import settings_in
from designer.design.messages import item_name
from designer.design.written import value_at
from designer.studies.naming import number_name

KINDS_OF_TIME = {"steady": "Steady state", "planning": "Plan by periods", "schedule": "Batch schedule"}
_GOALS = {
    "profit": "Most profit",
    "cost": "Least cost",
    "makespan": "Shortest makespan",
    "npv": "Highest NPV",
    "maximize": "Maximise…",
    "minimize": "Minimise…",
}
_COUNTED: dict[str | int, str] = {"buy": "if bought", "sell": "if sold"}


def design_form(design: Settings) -> Form:
    choices = choices_group(design, design.declared("choices").hint)
    choices.folded = not design.has("choices")
    # Units are typed once, at the start.
    is_settled = design.has("units") or (design.has("variables") and not design.has("materials"))
    entries: list[Entry] = [
        Group("", [design.field("name"), *_time(design), *_goal(design)]),
        design.notes(),
        Group("Units", design.entries("units"), design.declared("units").hint, folded=is_settled),
        *_in_percent(design, design.entries("economics")),
        _listed(design, "impacts", "impact"),
        _parameters(design),
        choices,
        _listed(design, "variables", "variable"),
        design.equations("One that names a flow or a level holds at every time.", "x <= 2 * y"),
        _logic(design),
        *_pinned_batches(design),
        _listed(design, "utilities", "utility"),
        *(design.entries("heat") if design.has("heat") or duties(design.design) else ()),
        _listed(design, "components", "component"),
        _listed(design, "qualities", "quality"),
        *_sliders(design),
    ]
    return Form((), "Design", "", entries, renames=False)


def _in_percent(design: Settings, entries: list[Entry]) -> list[Entry]:
    for rate in fields_in(entries):
        if rate.path in RATES and isinstance(written := value_at(design.data, rate.path), int | float):
            rate.text = f"{100 * written:.12g}%"
    return entries


def _time(design: Settings) -> list[Entry]:
    entries = _in_percent(design, design.at("time").entries())
    kinds = list(KINDS_OF_TIME.items())
    return [design.field("time", control="select", text=design.design.kind, options=kinds), *entries]


def _goal(design: Settings) -> list[Entry]:
    written = design.data.get("goal") or "profit"
    goal = written if isinstance(written, str) else "maximize" if design.design.goal.maximize else "minimize"
    hidden = "" if design.design.kind == "schedule" or goal == "makespan" else "makespan"
    options = [option for option in _GOALS.items() if option[0] != hidden]
    entries: list[Entry] = [design.field("goal", control="select", text=goal, options=options)]
    if not isinstance(written, str):
        hint = "Of variables, parameters, impacts, profit, cost, npv and capital."
        entries.append(design.field(("goal", goal), hint=hint))
    return entries


def _parameters(design: Settings) -> Group:
    rows: list[Entry] = []
    for name in design.design.parameters:
        value = design.field(("parameters", name), "Value", name=f"Value of {name}")
        rows.append(Link(name, value.path, value, removes=value.path))
    hint = design.declared("parameters").hint
    return folded_if_unset("Parameters", [*rows, design.adder("parameters", "Add parameter")], hint)


def _listed(design: Settings, key: str, noun: str) -> Group:
    rows: list[Entry] = [Link(name, (key, name), removes=(key, name)) for name in getattr(design.design, key)]
    return folded_if_unset(key.title(), [*rows, design.adder(key, f"Add {noun}")], design.declared(key).hint)


def _pinned_batches(design: Settings) -> list[Entry]:
    entries, declared = design.entries("batches"), design.declared("batches")
    is_of_use = entries and design.design.processes
    return [folded_if_unset(declared.label, entries, declared.hint)] if is_of_use else []


def _sliders(design: Settings) -> list[Entry]:
    cards: list[Entry] = []
    for key in design.design.sliders:
        name = number_name(design.design, setting_path(design.design, key))
        slider = design.at("sliders", key, prefix=f"Slider for {name}")
        cards.append(slider.card(*(slider.field(each) for each in ("min", "max", "step", "label"))))
    return [Group("Sliders", cards, "Press P to present them.")] if cards else []


def _logic(design: Settings) -> Group:
    entries = design.lines("rule", "P1 => not P2")
    for text in design.design.pins:
        pin = design.at("pins", text, prefix=f"Pin on {text}")
        entries.append(pin.card(design.field(pin.path, "Installed or taken", name=pin.prefix)))
    return folded_if_unset("Rules", entries, "The Rules tab builds them by pointing.")


def parameter_form(parameter: Settings) -> Form:
    value = parameter.field(
        (), "Value", hint="A number, an expression over other parameters, or a column pasted as a series."
    )
    return Form(parameter.path, "Parameter", str(parameter.path[-1]), [Group("", [value])])


def variable_form(variable: Settings) -> Form:
    return Form(variable.path, "Variable", str(variable.path[-1]), [])


def impact_form(impact: Settings) -> Form:
    name = str(impact.path[-1])
    sources: list[Entry] = [
        Link(item_name(used.path), used.path, detail=f"{used.value:g} {_COUNTED.get(used.path[-3], '')}")
        for used in settings_in(impact.design)
        if used.setting.names == "impacts" and used.is_entry and used.path[-1] == name
    ]
    hint = "" if sources else "Nothing yet. Purchases, sales, utilities and processes now have a box for it."
    return Form(impact.path, "Impact", name, [Group("", []), Group("Comes from", sources, hint)])


def component_form(component: Settings) -> Form:
    return Form(component.path, "Component", str(component.path[-1]), [Group("", []), holders_of(component)])


def quality_form(quality: Settings) -> Form:
    hint = "Give it to what is bought, limit it in what is sold, and let processes remove it."
    return Form(quality.path, "Quality", str(quality.path[-1]), [], hint)
