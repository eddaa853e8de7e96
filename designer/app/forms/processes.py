"""The forms of a process, its options, its streams and its use of equipment."""

from dataclasses import replace

from designer.app.forms.choices import choices_group
from designer.app.forms.entries import Entry, Form, Group, Link
from designer.app.forms.settings import Settings, folded_if_unset
from designer.design.hierarchy import bodies
from designer.design.messages import listed
from designer.design.problems import Path
from designer.design.syntax import spell
from designer.design.written import Data, value_at
from designer.exchange.tables.cells import as_text
from designer.exchange.tables.columns import PRICE

_RUN = {"steady": "run", "planning": "period", "schedule": "batch"}


def _owners(body: Path) -> list[Path]:
    return [body[:length] for length in range(2, len(body), 4)]


def inherited_streams(data: Data, body: Path, side: str) -> dict[str, Path]:
    """Where each stream that an option has from its process, or from an option around it, is written."""
    return {
        name: (*owner, side, name) for owner in _owners(body) for name in value_at(data, (*owner, side)) or ()
    }


def body_form(body: Settings) -> Form:
    is_process = len(body.path) == 2
    limits: list[Entry] = [_flow(body)]
    if is_process:
        limits.append(body.field("required", "Must be installed"))
    entries: list[Entry] = [
        _streams(body, "inputs", "Input"),
        _streams(body, "outputs", "Output"),
        *body.only_group("schedule", _batch(body), "duration", "equipment"),
        Group("Costs", _costs(body)),
        choices_group(body),
        *body.only_group("planning", _expansion(body), "expansion"),
        folded_if_unset("Limits", limits),
        _equations(body),
        *_utilities(body),
        *_removal(body),
        body.notes(),
    ]
    hint = "" if is_process else f"Set only what differs. Costs and equations add to {body.path[1]}'s."
    return Form(body.path, "Process" if is_process else "Option", str(body.path[-1]), entries, hint)


def _flow(body: Settings) -> Entry:
    label = "Batch size" if body.design.kind == "schedule" else "Flow"
    return body.span("flow", label, "amount", "Whenever it runs.")


def _streams(body: Settings, side: str, noun: str) -> Group:
    own, inherited = body.written(side), inherited_streams(body.data, body.path, side)
    rows: list[Entry] = []
    for material in inherited | own:
        stream = body.at(side, material, prefix=f"{noun} {material}")
        ratio = stream.field("ratio", "Ratio", placeholder="by equation")
        if material in own:
            others = [f"{key} {as_text(value)}" for key, value in stream.written().items() if key != "ratio"]
            rows.append(Link(material, stream.path, ratio, ", ".join(others), removes=stream.path))
        else:
            source = inherited[material]
            ratio.placeholder = as_text(value_at(body.data, (*source, "ratio"))) or ratio.placeholder
            rows.append(Link(material, source, ratio, f"as in {source[-3]}"))
    adder = body.adder(side, f"Add {noun.lower()}", (n for n in body.design.materials if n not in inherited))
    hint = f"{'Taken' if side == 'inputs' else 'Made'} for each unit of flow." if rows else ""
    return Group(f"{noun}s", [*rows, adder], f"{hint} {_set_by_options(body, side)}".strip())


def _set_by_options(body: Settings, key: str) -> str:
    below = (
        each
        for _, path, each in bodies(body.design, str(body.path[1]))
        if path[:-4][: len(body.path)] == body.path
    )
    names = dict.fromkeys(name for option in below for name in getattr(option, key))
    return f"Its options set {listed(names)}." if names else ""


def _batch(body: Settings) -> Group:
    around = [value_at(body.data, (*owner, "duration")) for owner in _owners(body.path)]
    inherited = next(filter(None, reversed(around)), None)
    rows: list[Entry] = [body.field("duration", "Duration", "time", placeholder=as_text(inherited))]
    for name, use in body.written("equipment").items():
        path = (*body.path, "equipment", name)
        rows.append(Link(name, path, detail=", ".join(use or ()) or "runs here", removes=path))
    adder = body.adder("equipment", "Add equipment", body.design.equipment)
    return Group("Batch", [*rows, adder], _set_by_options(body, "equipment"))


def _costs(body: Settings, fixed_hint: str = "") -> list[Entry]:
    per_run = body.field("cost.per_run", f"Cost per {_RUN[body.design.kind]}", "money")
    return [
        body.field("cost.fixed", "Fixed cost", "money", fixed_hint),
        body.field("cost.per_flow", "Cost per flow", PRICE),
        # In a steady state it would only be a second fixed cost.
        *([per_run] if body.design.time or per_run.text else []),
        body.field(
            "cost.formula", "Cost formula", "money", control="expression", placeholder="e.g. 2*flow^0.6"
        ),
    ]


def _expansion(body: Settings) -> Group:
    expansion = body.at("expansion", prefix="Expansion")
    entries: list[Entry] = [
        expansion.field("initial", "Initial capacity", "amount"),
        expansion.field("max", "Most added", "amount", "In one period."),
        expansion.field(
            "fixed", "Cost to expand", "money", "Each time it grows.", name="Expansion fixed cost"
        ),
        expansion.field("per_size", "Cost per size", PRICE),
    ]
    return body.switched("expansion", "Capacity is built over time", entries)


def _equations(body: Settings) -> Group:
    taken, made = (next(iter(body.written(side)), name) for side, name in (("inputs", "A"), ("outputs", "B")))
    example = f"{spell(['out', made])} = ln(1 + {spell(['in', taken])})"
    return body.equations("They hold whenever it runs. Clear a stream's ratio to set it here.", example)


def _utilities(body: Settings) -> list[Entry]:
    cards: list[Entry] = []
    for name in body.written("uses"):
        use, unit = body.at("uses", name, prefix=name), body.design.utilities[name].unit
        fixed = replace(use.field("fixed", "While it runs"), unit=unit)
        cards.append(use.card(fixed, use.field("per_flow", "Per flow")))
    adder = body.adder("uses", "Add utility", body.design.utilities)
    return [folded_if_unset("Utilities", [*cards, adder])] if body.design.utilities else []


def _removal(body: Settings) -> list[Entry]:
    fields: list[Entry] = [
        body.field(("removal", quality), quality, name=f"Removal of {quality}", placeholder="0")
        for quality in body.design.qualities
    ]
    return [Group("Removal", fields, "The fraction removed, from 0 to 1.")] if fields else []


def stream_form(stream: Settings) -> Form:
    *_, owner, side, material = stream.path
    is_output = side == "outputs"
    delay = stream.field("delay", "Delay", "time", "From the start of the batch.", placeholder="duration")
    hint = "For each unit of flow. Leave it empty to set the stream by an equation."
    entries: list[Entry] = [
        stream.field("ratio", "Ratio", "", hint, placeholder="by equation"),
        stream.span("", "Amount", "amount", "Whenever it runs."),
        stream.field("cost", "Cost", PRICE),
        *stream.only("schedule" if is_output else "never", delay),
        Link(str(material), ("materials", material), detail="the material"),
    ]
    title = f"{owner} → {material}" if is_output else f"{material} → {owner}"
    return Form(stream.path, "Stream", title, [Group("", entries), stream.notes()], renames=False)


def equipment_use_form(use: Settings) -> Form:
    *_, owner, _, name = use.path
    batch: list[Entry] = [
        use.field("duration", "Duration", "time", placeholder="the same"),
        _flow(use),
        Link(str(name), ("equipment", name), detail="the equipment"),
    ]
    costs = Group("Added costs", _costs(use, "Once, if any batch runs here."))
    hint = f"Set only what differs when the batch runs on {name}."
    return Form(use.path, "Batch", f"{owner} on {name}", [Group("", batch), costs, use.notes()], hint, False)
