"""Reactions, splits and compositions in the forms."""

from dataclasses import replace

from designer.app.forms.entries import Entry, Field, Grid, Group, Link
from designer.app.forms.inheriting import cards_of
from designer.app.forms.settings import Settings
from designer.design.edits.naming import unused
from designer.design.hierarchy import Built, bodies
from designer.design.mixtures.reach import all_ways, mixtures_in
from designer.design.mixtures.reactions import parse_reaction
from designer.design.mixtures.recipes import in_order, left_over, recipe_of, shares_of
from designer.design.schema import Split
from designer.design.written import value_at
from designer.exchange.tables.cells import as_text

_EXAMPLE = "e.g. CO + 2 H2 -> MeOH"


def reactions_group(body: Settings, is_its_purpose: bool) -> Group | None:
    """A reactor shows a reaction to fill in, folded away once it is plainly a process of ratios."""
    fresh = body.at("reactions", unused("R1", body.built().reactions))
    entries = cards_of(body, "reactions", _reaction_card)
    if is_its_purpose and not entries:
        hint = "Name chemicals or write formulas. Without a reaction, it is a process of ratios."
        return Group("Reactions", [_reaction_card(fresh)], hint, folded=_has_typed_ratios(body))
    if not body.design.components:
        return None
    blank = "Another reaction" if entries else _EXAMPLE
    another = fresh.field(
        "equation", "New reaction", name="New reaction", control="chemistry", placeholder=blank
    )
    return Group("Reactions", [*entries, another], "In this order." * (len(entries) > 1), folded=not entries)


def _has_typed_ratios(body: Settings) -> bool:
    """Or equations in their place, with no components in the design."""
    parts = [each for *_, each in bodies(body.design, str(body.path[1]))]
    streams = (stream for each in parts for stream in (*each.inputs.values(), *each.outputs.values()))
    return not body.design.components and any(stream.ratio != 1 for stream in streams)


def _reaction_card(reaction: Settings) -> Group:
    equation = reaction.field("equation", control="chemistry", placeholder=_EXAMPLE)
    if not reaction.has():
        return reaction.named_card(equation, *reaction.entries("conversion"))
    parsed, components = parse_reaction(equation.text), reaction.design.components
    known = {name: components[name].formula for name in parsed.moles_made}
    told = [f"{name} is {formula}" for name, formula in known.items() if formula not in (None, name)]
    lacking = [name for name, formula in known.items() if formula is None]
    check = (
        f"No formula for {', '.join(lacking)}, so atoms are not checked." if lacking else "The atoms balance."
    )
    equation.hint = f"{', '.join(told)}. {check}" if told else check
    reactants = [name for name, moles in parsed.moles_made.items() if moles < 0]
    options = [("", f"{parsed.reactants[0].component} (the first)"), *((name, name) for name in reactants)]
    key = [reaction.field("of", control="select", options=options)] * (
        len(reactants) > 1 or reaction.has("of")
    )
    return reaction.named_card(equation, *reaction.entries("conversion"), *key)


def outlets_of(built: Built) -> dict[str, Split | None]:
    return {name: stream.split for name, stream in built.outputs.items() if stream.ratio is None}


def leaving(body: Settings) -> tuple[str, ...]:
    """The components that can leave its pool, whichever options are taken within and beside it."""
    design, decision = body.design, tuple(map(str, body.path[1::2]))
    if not (reach := mixtures_in(design)):
        return ()
    ways = all_ways(design)[decision[0]]
    recipes = (
        recipe_of(design, way.built, reach) for way in [w for w in ways if decision in w.taken] or ways
    )
    return in_order(design, (name for recipe in recipes if recipe for name in recipe.leaving))


def split_group(body: Settings, symbol: str | None) -> Group | None:
    """A splitter lists its shares. Anything else with several outlets has a grid of components by outlets."""
    outlets, components = outlets_of(body.built()), leaving(body)
    if not any(outlets.values()) and (len(outlets) < 2 or not components):
        advice = "Connect two outputs or more." if components else "Give a feed a composition first."
        hint = f"{advice} It then parts each component among its outputs."
        is_of_ratios = not body.design.components and bool(body.built().outputs)
        return Group("Split", [], hint, folded=is_of_ratios) if symbol == "column" else None
    named = (name for split in outlets.values() if split for name in split.by_component)
    components = in_order(body.design, (*components, *named))
    by_component = symbol != "splitter" or any(split and split.by_component for split in outlets.values())
    rows = [("All", [_cell(body, outlets, name, None) for name in outlets])]
    rows += [
        (each, [_cell(body, outlets, name, each) for name in outlets]) for each in components * by_component
    ]
    rest = next((name for name, split in outlets.items() if split is None), "")
    options = [*((name, name) for name in outlets), ("", "None of them")]
    taker = body.field("outputs", "Rest goes to", control="select", text=rest, options=options, hint="")
    hint = "The share that each output takes: 0.9, 90%, or “0.8 to 0.95” for the solver to choose."
    if not by_component:
        rows = [(name, [cell]) for name, cell in zip(outlets, rows[0][1], strict=True)]
    return Group("Split", [Grid([*outlets] if by_component else ["Share"], rows), taker], hint)


def _cell(
    body: Settings, outlets: dict[str, Split | None], outlet: str, component: str | None
) -> Field | str:
    split, others = outlets[outlet], [each for each in outlets.values() if each]
    if split is None:
        if any(each.free or (each.by_component and component is None) for each in others):
            return "the rest"
        shares = [shares_of(each, component or "") for each in others]
        ends = (left_over(each.most for each in shares), left_over(each.least for each in shares))
        return " to ".join(dict.fromkeys(f"{max(0.0, end):.6g}" for end in ends))
    source = (*body.built().origins["outputs", outlet], "split")
    whole = "" if split.by_component else _range_text(value_at(body.data, source))
    text = _range_text(value_at(body.data, (*source, component))) if component and split.by_component else ""
    if component is None:
        text, blank = whole, "below"
    else:
        blank = whole or "0"
    is_own, name = body.has("outputs", outlet), f"Share of {component or 'all'} to {outlet}"
    keys = ("outputs", outlet, "split", *filter(None, [component]))
    shown = {"text": text * is_own, "placeholder": text or blank, "value": "", "hint": ""}
    return body.field(keys, name, name=name, control="number", **shown)


def _range_text(written: object) -> str:
    if not isinstance(written, dict):
        return as_text(written)
    return (
        "free"
        if written.get("free")
        else f"{as_text(written.get('min', 0))} to {as_text(written.get('max', 1))}"
    )


def split_of(stream: Settings) -> list[Entry]:
    """In a stream's own form, the column of its process's grid."""
    body, name = replace(stream, path=stream.path[:-2], prefix=""), str(stream.path[-1])
    outlets, components = outlets_of(body.built()), leaving(body)
    if name not in outlets or not (components or outlets[name]):
        return stream.entries("split") if stream.has("split") else []
    named = split.by_component if (split := outlets[name]) else ()
    parts = [None, *in_order(body.design, (*components, *named))]
    return [Grid(["Share"], [(each or "All", [_cell(body, outlets, name, each)]) for each in parts])]


def variables_group(body: Settings) -> Group:
    cards = cards_of(body, "variables", lambda variable: variable.named_card(*variable.entries()))
    adder = body.adder("variables", "Add variable")
    return Group("Variables", [*cards, adder], body.declared("variables").hint, folded=not cards)


def conversion_field(option: Settings, reaction: str) -> Field:
    """One box, for a number or a range, that is empty while the option takes it from around it."""
    written = value_at(option.data, (*option.built().origins["reactions", reaction], "conversion"))
    text, is_own = _range_text(written), option.has("reactions", reaction)
    shown = {"text": text * is_own, "placeholder": text or "any", "hint": "", "control": "number"}
    return option.field(("reactions", reaction, "conversion"), "Conversion", **shown)


def holders_of(component: Settings) -> Group:
    name = component.path[-1]
    materials = [each for each, held in mixtures_in(component.design).items() if name in held]
    links: list[Entry] = [Link(each, ("materials", each)) for each in materials]
    return Group("Can be in", links, "" if links else "Nothing yet. Put it in a feed, or in a reaction.")
