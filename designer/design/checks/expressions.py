"""The text of equations, formulas, the goal, rules and pins, and the names in it."""

import math
from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from typing import Literal

from designer.design.checks.names import what_it_is
from designer.design.checks.parts import time_points
from designer.design.goal import TOTALS, is_users
from designer.design.hierarchy import Decision, bodies, decisions
from designer.design.in_use import kept_for_latest, settings_in
from designer.design.messages import a, did_you_mean, item_name, listed, quoted
from designer.design.over_time import is_series, lag, of_each_time
from designer.design.own_names import own_names
from designer.design.parser import ExpressionError, parse_equation, parse_expression, parse_rule
from designer.design.problems import Path, Problem, Severity
from designer.design.schema import Design
from designer.design.syntax import Apply, Assign, Count, Name, Node, Number, names_in, spell, walk

Kind = Literal["equation", "formula", "goal", "rule", "pin"]
Finding = tuple[Severity, str]

_KINDS: dict[str, Kind] = {"expression": "formula", "equation": "equation", "rule": "rule"}
_OF_A_MATERIAL = {"bought": "buy", "sold": "sell", "level": "storage"}
_SIDES = {"in": "inputs", "out": "outputs"}


@kept_for_latest
def texts(design: Design) -> list[tuple[Kind, Path, str]]:
    """Of every setting that is declared to hold an expression, an equation, a rule or a pin."""
    found: list[tuple[Kind, Path, str]] = []
    for used in settings_in(design):
        path, names = used.path, used.setting.names
        if names in _KINDS and isinstance(used.value, str):
            found.append(("goal" if path[0] == "goal" else _KINDS[names], path, used.value))
        elif names == "decision" and used.is_entry and path[0] != "layout":
            found.append(("pin", path, str(path[-1])))
    return found


def parsed(kind: Kind, text: str) -> tuple[Node, ...]:
    if kind == "equation":
        return parse_equation(text)
    return (parse_rule(text) if kind in ("rule", "pin") else parse_expression(text),)


def names_in_equations(design: Design) -> list[tuple[Path, tuple[str, ...]]]:
    """Each with the path of its equation."""
    equations = ((path, text) for kind, path, text in texts(design) if kind == "equation")
    return [(path, name.parts) for path, text in equations for name in names_in(*parse_equation(text))]


def materials_named_for(design: Design, word: str) -> set[str]:
    """Each M of a name such as M.share.C or M.quality.Q."""
    return {
        name.parts[0]
        for kind, _, text in texts(design)
        if kind not in ("rule", "pin") and word in text
        for name in names_in(*parsed(kind, text))
        if len(name.parts) == 3 and name.parts[1] == word
    }


def problems(design: Design) -> Iterator[Problem]:
    """Errors for what does not exist at all; blockers and warnings for what a drawing may yet gain."""
    reader = _Reader(design)
    for kind, path, text in texts(design):
        for severity, finding in dict.fromkeys(reader.findings(kind, path, text)):
            yield Problem(f"{subject_of(kind, path, text)} {finding}", path, severity)


def subject_of(kind: Kind, path: Path, text: str) -> str:
    owned = path[0] in ("processes", "choices", "scenarios")
    return f"The {kind} {quoted(text)}{f' of {item_name(path)}' if owned else ''}"


class _Reader:
    def __init__(self, design: Design) -> None:
        self.design = design

    @cached_property
    def decisions(self) -> Mapping[Decision, Path]:
        return decisions(self.design)

    def findings(self, kind: Kind, path: Path, text: str) -> Iterator[Finding]:
        try:
            nodes = parsed(kind, text)
        except ExpressionError as error:
            yield "error", f"cannot be read: {error}."
            return
        if kind == "pin" and not isinstance(nodes[0], Name):
            yield "error", "must be one name. Write logic under 'rules'."
        elif kind in ("rule", "pin"):
            yield from self._logic(nodes[0])
        else:
            process = str(path[1]) if path[0] == "processes" else None
            for name in names_in(*nodes):
                yield from self._in_goal(name) if kind == "goal" else self._quantity(name.parts, process)
            yield from self._times(kind, nodes)
            for node in walk(*nodes):
                if isinstance(node, Assign) and not self._is_variable(node.target.parts, process):
                    yield "error", f"assigns to {quoted(spell(node.target.parts))}, which is not a variable."

    def _times(self, kind: Kind, nodes: tuple[Node, ...]) -> Iterator[Finding]:
        design = self.design
        summed = [
            node.arguments[0] for node in walk(*nodes) if isinstance(node, Apply) and node.operator == "total"
        ]
        if kind != "equation" and lag(*nodes):
            advice = (
                "Set a variable by an equation instead." if kind == "formula" else "Put it inside total()."
            )
            yield "blocker", f"has no value at the first time, which has no previous one. {advice}"
        elif max(lag(*nodes), lag(*summed)) >= (time_points(design) or math.inf):
            yield "blocker", "looks back past the first time, whichever time it is. It needs more periods."
        for name in of_each_time(*nodes) if kind == "goal" and design.kind != "steady" else ():
            if isinstance(name, Name) and (is_series(design, name) or name.parts[1:] not in ((), ("size",))):
                shown = spell(name.parts)
                yield (
                    "blocker",
                    f"names {quoted(shown)}, which has a value at each time. Write total({shown}).",
                )

    def _is_variable(self, parts: Decision, process: str | None) -> bool:
        known = {*self.design.variables, *own_names(self.design, process or "")}
        return len(parts) == 1 and parts[0] in known and not (process and parts == ("flow",))

    def _is_declared(self, parts: Decision) -> bool:
        return len(parts) == 1 and is_users(self.design, parts[0])

    def _in_goal(self, name: Name) -> Iterator[Finding]:
        parts, design = name.parts, self.design
        if self._is_declared(parts):
            return
        if len(parts) > 1 or what_it_is(design, parts[0]) and parts[0] not in TOTALS:
            yield from self._quantity(parts, None)
        elif parts[0] not in TOTALS:
            yield self._unknown(
                parts,
                "a variable or a parameter",
                [*design.variables, *design.parameters, *design.impacts, *TOTALS],
            )
        elif parts[0] == "makespan" and design.kind != "schedule":
            yield "blocker", "needs a schedule: only batches have a makespan."

    def _quantity(self, parts: Decision, process: str | None) -> Iterator[Finding]:
        design, shown = self.design, quoted(spell(parts))
        match parts:
            case ("flow",) if process:
                if self._is_declared(parts):
                    yield "warning", "means the flow of its process, not the variable or parameter 'flow'."
            case (name,) if name in own_names(design, process or ""):
                pass
            case ("in" | "out" as side, material) if process:
                yield from self._stream(process, side, material)
            case ("in" | "out" as side, material, component) if process and material in design.materials:
                yield from self._stream(process, side, material)
                yield from self._one_of(component, "a component", design.components)
            case ("extent", reaction) if process and (
                reaction in own_names(design, process, "reactions") or not what_it_is(design, "extent")
            ):
                yield from self._reaction(process, reaction)
            case _ if self._is_declared(parts):
                pass
            case (name, "in" | "out" as side, material, *more) if name in design.processes and not more[1:]:
                yield from self._stream(name, side, material)
                for component in more:
                    yield from self._one_of(component, "a component", design.components)
            case (name, "extent", reaction) if name in design.processes:
                yield from self._reaction(name, reaction)
            case (name, own) if name in design.processes and own in (
                "flow",
                "size",
                *own_names(design, name),
            ):
                pass
            case ("capital",):
                pass
            case (name, "share", component) if name in design.materials:
                yield from self._one_of(component, "a component", design.components)
            case (name, "quality", quality) if name in design.materials:
                yield from self._one_of(quality, "a quality", design.qualities)
            case (name, "bought" | "sold" | "level" as amount, *more) if (
                name in design.materials and not more[1:]
            ):
                for component in more:
                    yield from self._one_of(component, "a component", design.components)
                if getattr(design.materials[name], _OF_A_MATERIAL[amount]) is None:
                    yield (
                        "warning",
                        f"names {shown}, which is always 0: {name} has no '{_OF_A_MATERIAL[amount]}'.",
                    )
            case (name, *_) if name in design.processes or name in design.materials:
                forms = [f"{spell([name])}.{end}" for end in self._ends(name)]
                if process and len(parts) == 1 and name in design.materials:
                    forms = [spell([side, name]) for side in _SIDES] + forms
                yield "error", f"names {shown}, which is not an amount. Write {listed(forms, 'or')}."
            case ("flow",) | ("in" | "out" | "extent", _) | ("in" | "out", _, _):
                yield (
                    "error",
                    f"names {shown} outside a process. Put the process first, as in P.{spell(parts)}.",
                )
            case ("profit" | "cost" | "makespan" | "npv",):
                yield "error", f"names {shown}, which only the goal may use."
            case (name,) if owners := [each for each in design.processes if name in own_names(design, each)]:
                forms = [spell([each, name]) for each in owners[:3]]
                yield (
                    "error",
                    f"names {shown}, which belongs to {listed(owners[:3])}. Write {listed(forms, 'or')}.",
                )
            case (_,):
                its_own = ["flow", *own_names(design, process)] if process else []
                known = [*design.variables, *design.parameters, *design.impacts, *its_own]
                yield self._unknown(parts, "a variable or a parameter", known)
            case _:
                yield self._unknown(
                    parts[:1], "a process or a material", [*design.processes, *design.materials]
                )

    def _ends(self, name: str) -> list[str]:
        design = self.design
        if name in design.materials:
            parts = ["sold.COMPONENT", "share.COMPONENT"] if design.components else []
            return [*_OF_A_MATERIAL, *parts, *(["quality.QUALITY"] if design.qualities else [])]
        extents = ["extent.REACTION"] if own_names(design, name, "reactions") else []
        variables = [spell([each]) for each in own_names(design, name)]
        return ["flow", "in.MATERIAL", "out.MATERIAL", *extents, *variables[:5]]

    def _reaction(self, process: str, name: str) -> Iterator[Finding]:
        return self._one_of(name, f"a reaction of {process}", own_names(self.design, process, "reactions"))

    def _one_of(self, name: str, wanted: str, known: Collection[str]) -> Iterator[Finding]:
        if name not in known:
            yield self._unknown((name,), wanted, list(known))

    def _stream(self, process: str, side: str, material: str) -> Iterator[Finding]:
        if material not in self.design.materials:
            yield self._unknown((material,), "a material", list(self.design.materials))
        elif not any(material in getattr(body, _SIDES[side]) for _, _, body in bodies(self.design, process)):
            verb = "take" if side == "in" else "make"
            yield (
                "blocker",
                f"names {quoted(spell([side, material]))}, but {process} does not {verb} {material}.",
            )

    def _logic(self, rule: Node) -> Iterator[Finding]:
        counts: set[int] = set()
        for node in walk(rule):
            if (
                isinstance(node, Count)
                and isinstance(node.number, Name)
                and is_series(self.design, node.number)
            ):
                counts.add(id(node.number))
                yield "error", "counts to a series, where one number is needed."
            elif isinstance(node, Count) and (number := self._count(node.number)) is not None:
                counts.add(id(node.number))
                if number < 0 or number != round(number):
                    yield "error", f"counts to {number:g}, where a whole number from 0 up is needed."
            elif isinstance(node, Name) and id(node) not in counts and node.parts not in self.decisions:
                yield self._not_a_decision(node.parts)

    def _count(self, number: Number | Name) -> float | None:
        if isinstance(number, Number):
            return number.value
        value = self.design.parameters.get(number.parts[0]) if len(number.parts) == 1 else None
        return None if isinstance(value, tuple) else value

    def _not_a_decision(self, parts: Decision) -> Finding:
        shown = quoted(spell(parts))
        if parts[1:] == ("storage",) and parts[0] in self.design.materials:
            return "blocker", f"names {shown}, but {parts[0]} has no tank."
        if option := next((decision for decision in self.decisions if decision[:-1] == parts), None):
            what = "a material" if parts[0] in self.design.materials else "a choice"
            return "error", f"names {shown}, which is {what}. Did you mean {quoted(spell(option))}?"
        full = [spell(decision) for decision in self.decisions if decision[-1] == parts[-1]]
        hint = (
            f" Did you mean {quoted(full[0])}?"
            if len(full) == 1
            else did_you_mean(spell(parts), map(spell, self.decisions))
        )
        return "error", f"names {shown}, which is not a process, equipment, a tank or an option.{hint}"

    def _unknown(self, parts: Decision, wanted: str, known: list[str]) -> Finding:
        actual = what_it_is(self.design, parts[0])
        which = f"is {a(actual)}, not {wanted}" if actual else f"is not {wanted}"
        return "error", f"names {quoted(parts[0])}, which {which}.{did_you_mean(parts[0], known)}"
