"""The form of a choice, where its options are named and their usual numbers typed together."""

from designer.app.forms.entries import Entry, Field, Form, Group, OptionRow
from designer.app.forms.mixtures import conversion_field
from designer.app.forms.processes import duration_key, inherited_streams
from designer.app.forms.settings import Settings
from designer.design.mixtures.reach import mixtures_in
from designer.design.written import value_at
from designer.exchange.tables.cells import as_text

_MOST_FIELDS = 3


def choice_form(choice: Settings) -> Form:
    owner = f" if {choice.path[-3]} is" if len(choice.path) > 2 else ""
    is_anew = choice.written().get("each_time")
    how_long = (", anew each time" if is_anew else ", and kept the whole time") if choice.design.time else ""
    options = [choice.at("options", name, prefix=name) for name in choice.written("options")]
    rows: list[Entry] = [
        OptionRow(option.prefix, option.path, fields=_usual_fields(option, options), removes=option.path)
        for option in options
    ]
    entries: list[Entry] = [Group("Options", [*rows, choice.adder("options", "Add option")])]
    if choice.path[0] == "processes" and (choice.design.time or choice.design.scenarios or is_anew):
        entries.append(Group("", [choice.field("each_time")]))
    hint = f"Exactly one option is taken{owner}{how_long}. The arrow beside each opens all its settings."
    return Form(choice.path, "Choice", str(choice.path[-1]), entries, hint)


def _usual_fields(option: Settings, siblings: list[Settings]) -> list[Field]:
    fixed = option.field("cost.fixed", unit="")
    if option.path[0] == "choices":
        return [fixed]
    inherited = inherited_streams(option.data, option.path, "outputs")
    outputs = [*(name for each in siblings for name in each.written("outputs")), *inherited]
    reactions = [name for each in siblings for name in each.built().reactions]
    fields = [conversion_field(option, name) for name in reactions[:1] if name in option.built().reactions]
    for material in [each for each in outputs if each not in mixtures_in(option.design)][:1]:
        source = inherited.get(material)
        unset = as_text(value_at(option.data, (*source, "ratio"))) if source else "none"
        is_open = option.has("outputs", material) or not unset
        ratio = option.field(("outputs", material, "ratio"), f"Output {material}", hint="")
        ratio.placeholder = "by equation" if is_open else unset
        fields.append(ratio)
    if option.design.kind == "schedule":
        fields.append(option.field(duration_key(option), control="number", unit="", placeholder="the same"))
    return [*fields, fixed, option.field("cost.per_flow", unit="")][:_MOST_FIELDS]
