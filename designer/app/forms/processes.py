"""The forms of a process, its options, its streams and its use of equipment."""

from designer.app.forms.choices import choices_group
from designer.app.forms.entries import Entry, Field, Form, Group, Link
from designer.app.forms.heat import heat_group
from designer.app.forms.mixtures import reactions_group, split_group, split_of, variables_group
from designer.app.forms.settings import Settings, folded_if_unset, misplaced
from designer.charts.phrases import words
from designer.design.hierarchy import bodies
from designer.design.messages import listed
from designer.design.mixtures.reach import mixtures_in
from designer.design.problems import Path
from designer.design.ratio_balance import in_and_out
from designer.design.shape import design_shape
from designer.design.syntax import spell
from designer.design.written import Data, value_at
from designer.exchange.tables.cells import as_text

_OF_OUTPUTS = ("delay", "split")
_WITH_MIXTURES = {
    "inputs": "Mixtures are pooled. A ratio ties an input to the flow.",
    "outputs": "One with no ratio takes from the pool.",
}


def _owners(body: Path) -> list[Path]:
    return [body[:length] for length in range(2, len(body), 4)]


def inherited_streams(data: Data, body: Path, side: str) -> dict[str, Path]:
    """Where each stream that an option has from its process, or from an option around it, is written."""
    return {
        name: (*owner, side, name) for owner in _owners(body) for name in value_at(data, (*owner, side)) or ()
    }


def body_form(body: Settings) -> Form:
    is_process = len(body.path) == 2
    place = body.design.layout.items.get(str(body.path[1]))
    symbol = place.symbol if place else None
    split = split_group(body, symbol)
    # What a unit is for comes first, what else it does after its streams, and what it could do near the end.
    offered = {
        "reactor": reactions_group(
            body, symbol == "reactor" and (is_process or bool(body.design.components))
        ),
        "splitter" if symbol == "splitter" else "column": split,
        "exchanger": heat_group(body, symbol == "exchanger"),
    }
    purposes = {key: group for key, group in offered.items() if group}
    first = [purposes.pop(symbol)] if symbol in purposes else []
    entries: list[Entry] = [
        *first,
        _streams(body, "inputs", "Input"),
        _streams(body, "outputs", "Output"),
        *(group for group in purposes.values() if not group.folded),
        *body.if_suited([_batch(body)], "duration", "equipment"),
        *body.if_suited([_timing(body)], "wait", "continuous"),
        Group("Costs", _costs(body)),
        choices_group(body),
        *body.entries("expansion"),
        folded_if_unset("Limits", body.entries("flow")),
        *(group for group in purposes.values() if group.folded),
        variables_group(body),
        _equations(body),
    ]
    hint = "" if is_process else f"Set only what differs. Costs and equations add to {body.path[1]}'s."
    return Form(body.path, "Process" if is_process else "Option", str(body.path[-1]), entries, hint)


def _streams(body: Settings, side: str, noun: str) -> Group:
    own, inherited = body.written(side), inherited_streams(body.data, body.path, side)
    rows: list[Entry] = []
    mixtures = mixtures_in(body.design)
    for material in inherited | own:
        stream = body.at(side, material)
        ratio = stream.field("ratio", hint="")
        ratio.placeholder = "a mixture" if material in mixtures else ratio.placeholder
        if material in own:
            others = [
                f"{key} {as_text(value)}"
                for key, value in stream.written().items()
                if key not in ("ratio", "split")
            ]
            rows.append(Link(material, stream.path, ratio, ", ".join(others), removes=stream.path))
        else:
            source = inherited[material]
            ratio.placeholder = as_text(value_at(body.data, (*source, "ratio"))) or ratio.placeholder
            rows.append(Link(material, source, ratio, f"as in {source[-3]}"))
    adder = body.adder(side, f"Add {noun.lower()}", (n for n in body.design.materials if n not in inherited))
    hint = f"{'Taken' if side == 'inputs' else 'Made'} for each unit of flow." if rows else ""
    if mixtures.keys() & (inherited | own):
        hint = _WITH_MIXTURES[side]
    balance = in_and_out(body.design, tuple(map(str, body.path[1::2]))) if side == "outputs" else ""
    hint = words(hint, balance and f"{balance}.", _set_by_options(body, side))
    return Group(f"{noun}s", [*rows, adder], hint)


def _set_by_options(body: Settings, key: str) -> str:
    below = (
        each
        for _, path, each in bodies(body.design, str(body.path[1]))
        if path[:-4][: len(body.path)] == body.path
    )
    names = dict.fromkeys(name for option in below for name in getattr(option, key))
    return f"Its options set {listed(names)}." if names else ""


def _batch(body: Settings) -> Group:
    around = [(*owner, "duration") for owner in _owners(body.path)]
    inherited = next((path for path in reversed(around) if value_at(body.data, path)), None)
    fixed, _ = _duration(body)
    if inherited and not body.has("duration"):
        fixed.placeholder = as_text(value_at(body.data, (*inherited, "fixed")))
    is_continuous = body.design.processes[str(body.path[1])].continuous
    rows: list[Entry] = [] if is_continuous and not body.has("duration") else [fixed]
    for name, use in body.written("equipment").items():
        path = (*body.path, "equipment", name)
        rows.append(Link(name, path, detail=", ".join(use or ()) or "runs here", removes=path))
    adder = body.adder("equipment", "Add equipment", body.design.equipment)
    return Group(
        "Equipment" if is_continuous else "Batch", [*rows, adder], _set_by_options(body, "equipment")
    )


def _timing(body: Settings) -> Group:
    is_continuous = body.design.processes[str(body.path[1])].continuous
    entries: list[Entry] = [body.field("continuous")] if len(body.path) == 2 else []
    entries += [each for each in (_duration(body)[1], body.field("wait")) if each.text or not is_continuous]
    return folded_if_unset("Timing", entries)


def duration_key(owner: Settings) -> str:
    return (
        "duration.fixed" if isinstance(value_at(owner.data, (*owner.path, "duration")), dict) else "duration"
    )


def _duration(owner: Settings) -> tuple[Field, Field]:
    return owner.field(duration_key(owner), control="number"), owner.field("duration.per_flow")


def _costs(body: Settings) -> list[Entry]:
    """In a steady state, a cost per run would only be a second fixed cost."""
    hidden = () if body.design.time or body.has("cost", "per_run") else (*body.path, "cost", "per_run")
    return [each for each in body.entries("cost") if not (isinstance(each, Field) and each.path == hidden)]


def _equations(body: Settings) -> Group:
    taken, made = (next(iter(body.written(side)), name) for side, name in (("inputs", "A"), ("outputs", "B")))
    example = f"{spell(['out', made])} = ln(1 + {spell(['in', taken])})"
    return body.equations("They hold whenever it runs. Clear a stream's ratio to set it here.", example)


def stream_form(stream: Settings) -> Form:
    *_, owner, side, material = stream.path
    entries = stream.entries(
        *(key for key in design_shape().at(stream.path).settings if key not in _OF_OUTPUTS)
    )
    if side == "outputs":
        entries += [*stream.entries("delay"), *split_of(stream)]
    else:
        entries += [misplaced(each, "This has no meaning here.") for each in _left_on_input(stream)]
    entries.append(Link(str(material), ("materials", material), detail="the material"))
    title = f"{owner} → {material}" if side == "outputs" else f"{material} → {owner}"
    return Form(stream.path, "Stream", title, [Group("", entries), stream.notes()], renames=False)


def _left_on_input(stream: Settings) -> list[Entry]:
    delay = [stream.field("delay")] if stream.has("delay") else []
    return [*delay, *(stream.entries("split") if stream.has("split") else ())]


def equipment_use_form(use: Settings) -> Form:
    *_, owner, _, name = use.path
    batch = [
        *_duration(use),
        *use.entries("flow"),
        Link(str(name), ("equipment", name), detail="the equipment"),
    ]
    costs = Group("Added costs", _costs(use), "The fixed cost is paid once, if any batch runs here.")
    hint = f"Set only what differs when the batch runs on {name}."
    return Form(use.path, "Batch", f"{owner} on {name}", [Group("", batch), costs], hint, False)
