"""Digests for the parts that a student draws, which forgive the usual ways of saying the same thing."""

import math
from collections.abc import Collection
from contextlib import suppress
from typing import Any

from designer.classroom.mixtures import with_plain_mixtures
from designer.classroom.parts import Aspects, Digests, digest, parts_of, rule_digest
from designer.design.arithmetic import evaluate
from designer.design.fields import lowest
from designer.design.hierarchy import Decision, top_options
from designer.design.parser import ExpressionError, parse_equation, parse_rule
from designer.design.schema import Design
from designer.design.syntax import Name, Relation, names_in
from designer.solving.verify.logic import holds

SAMPLES = 256


def likeness(design: Design, given: Digests, *, with_limits: bool = True) -> Digests:
    """Numbers count to three digits. The top-level rules are those beyond the `given` ones."""
    parts = with_plain_mixtures(design, parts_of(design))
    if not with_limits:
        parts = {part: _without_limits(aspects) for part, aspects in parts.items()}
    if design.kind != "schedule":
        for name, process in design.processes.items():
            if not process.choices:
                parts["processes", name] = _per_unit_of_input(parts["processes", name])
    for part, aspects in parts.items():
        if part[0] in ("equipment", "materials"):
            _forget_free_size(aspects.get("storage", aspects))
        if part[0] == "equipment":
            _forget_free_count(aspects)
    found = {
        part: {key: digest(_loose(design, key, value)) for key, value in aspects.items()}
        for part, aspects in parts.items()
    }
    found["equations",] = {digest(each): "" for each in _loose(design, "equations", list(design.equations))}
    rules = [text for text in design.rules if rule_digest(design, text) not in given.get(("rules",), {})]
    found["rules",] = {digest(_truth_table(design, rules)): ""} if rules else {}
    return found


def _forget_free_size(vessel: Aspects) -> None:
    """Where size costs nothing, "50" and "up to 50" are the same."""
    if {"per_size", "capital"}.isdisjoint(vessel.get("cost", {})) and vessel.get("initial") != "full":
        vessel.get("size", {}).pop("min", None)


def _forget_free_count(equipment: Aspects) -> None:
    """Where units cost nothing, "up to 1" is the default of just 1."""
    if not equipment.get("cost") and equipment.get("count") == {"max": 1}:
        del equipment["count"]


def _without_limits(aspects: Aspects) -> Aspects:
    """Leaves out what can only narrow a process or a trade."""

    def unlimited(setting: Aspects) -> Aspects:
        return {key: value for key, value in setting.items() if key not in ("min", "max")}

    kept = {key: value for key, value in aspects.items() if key not in ("flow", "required")}
    kept |= {side: unlimited(kept[side]) for side in ("buy", "sell") if side in kept}
    for side in {"inputs", "outputs"} & set(kept):
        kept[side] = {name: unlimited(stream) for name, stream in kept[side].items()}
    return kept


def _per_unit_of_input(process: Aspects) -> Aspects:
    """Scales a process of fixed ratios, and gathers its streams' limits and costs on its flow."""
    streams = [stream for side in ("inputs", "outputs") for stream in process.get(side, {}).values()]
    cost, flow = dict(process.get("cost", {})), process.get("flow", {})
    if (
        set(process) - {"inputs", "outputs", "flow", "cost", "required"}
        or not {"formula", "capital"}.isdisjoint(cost)
        or not process.get("inputs")
        or not all(stream.get("ratio") for stream in streams)
    ):
        return process
    scale = sum(stream["ratio"] for stream in process["inputs"].values())
    limited = [{**flow, "ratio": 1}, *streams]
    per_flow = cost.get("per_flow", 0) + sum(stream.get("cost", 0) * stream["ratio"] for stream in streams)
    return process | {
        "cost": cost | {"per_flow": per_flow / scale},
        "flow": [
            scale * max(each.get("min", 0) / each["ratio"] for each in limited),
            scale * min(each.get("max", math.inf) / each["ratio"] for each in limited),
        ],
        **{
            side: {name: stream["ratio"] / scale for name, stream in process.get(side, {}).items()}
            for side in ("inputs", "outputs")
        },
    }


def _loose(design: Design, key: str, value: Any) -> Any:
    if key == "equations" and isinstance(value, list):
        return sorted(digest(each) for text in value for each in _relations(design, text))
    if key == "formula" and isinstance(value, str):
        return _relations(design, f"{value} = 1")
    if isinstance(value, dict):
        return {inner: _loose(design, inner, entry) for inner, entry in value.items()}
    if isinstance(value, list):
        entries = [_loose(design, "", entry) for entry in value]
        return entries if all(isinstance(entry, float) for entry in value) else sorted(entries, key=digest)
    return _rounded(value) if isinstance(value, float) else value


def _relations(design: Design, text: str) -> list[Any]:
    """A relation is known by its slack at a few points, so its terms may be reordered or scaled."""
    found: list[Any] = []
    for statement in parse_equation(text):
        if not isinstance(statement, Relation):
            found.append(sorted({name.parts for name in names_in(statement)}))
            continue
        for left, operator, right in statement.links():
            slack = [_value(design, left, seed) - _value(design, right, seed) for seed in range(4)]
            scale = {"=": slack[0], "<=": abs(slack[0]), ">=": -abs(slack[0])}[operator] or 1.0
            found.append([operator == "=", *(_rounded(value / scale) for value in slack)])
    return found


def _value(design: Design, expression: Any, seed: int) -> float:
    def value_of(name: Name) -> float:
        if len(name.parts) == 1 and name.parts[0] in design.parameters:
            value = design.parameters[name.parts[0]]
            return (
                sum(each * _chance((str(at),), seed) for at, each in enumerate(value))
                if isinstance(value, tuple)
                else value
            )
        return 3**seed * (0.1 + _chance(name.parts, seed))

    with suppress(ExpressionError):
        return lowest(evaluate(expression, value_of))
    return math.nan


def _truth_table(design: Design, rules: Collection[str]) -> list[bool]:
    """Whether all the rules hold, in a fixed sample of the designs that the choices allow."""
    trees = [parse_rule(text) for text in rules]
    named = {name.parts for name in names_in(*trees)}
    samples = ({name for name in named if _is_taken(design, name, seed)} for seed in range(SAMPLES))
    return [all(holds(tree, design, taken) for tree in trees) for taken in samples]


def _is_taken(design: Design, decision: Decision, seed: int) -> bool:
    if not decision:
        return True
    is_option = decision[0] in design.choices or len(decision) > 2
    if is_option:
        owner: Any = design if decision[0] in design.choices else design.processes[decision[0]]
        steps = decision[len(decision) % 2 :]
        for choice, option in zip(steps[:-2:2], steps[1:-2:2], strict=True):
            owner = owner.choices[choice].options[option]
        winner = min(owner.choices[steps[-2]].options, key=lambda name: _chance((*decision[:-1], name), seed))
        return winner == decision[-1] and _is_taken(design, decision[:-2], seed)
    listers = [name for name, _, option in top_options(design) if decision[0] in option.processes]
    if listers:
        return any(_is_taken(design, name, seed) for name in listers)
    return _chance(decision, seed) < 0.5


def _chance(name: tuple[str, ...], seed: int) -> float:
    return int(digest([name, seed]), 16) / 16**16


def _rounded(value: float) -> float:
    # Twice, so that noise in the last digits cannot tip a tie.
    return float(f"{float(f'{value:.9g}'):.3g}") + 0.0
