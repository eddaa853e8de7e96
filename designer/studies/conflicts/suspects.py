"""Every setting that rules designs out, in the user's words, and how to loosen it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from designer.design.arithmetic import number
from designer.design.hierarchy import Decision, bodies, top_options
from designer.design.parser import ExpressionError, parse_equation, parse_rule
from designer.design.problems import Path
from designer.design.schema import Body, Design, Equipment, Material, Storage
from designer.design.syntax import Relation, names_in
from designer.studies.conflicts.restriction import Limits, Restriction, as_extent, with_unit
from designer.studies.round_numbers import shown
from designer.studies.variations import REMOVED

# What stands for "no limit" where a finite one is needed.
_AMPLE = 4


def restrictions(design: Design) -> list[Restriction]:
    return list(_Lister(design).all())


class _Lister(Limits):
    def all(self) -> Iterator[Restriction]:
        design = self.design
        for name, material in design.materials.items():
            yield from self._material(name, material)
        for index, pipe in enumerate(design.pipes):
            owner = f"the pipe from {pipe.source} to {pipe.target}"
            yield from self.most(
                ("pipes", index, "max"), pipe.max, f"{owner} carries", f"the limit on {owner}"
            )
        for name, process in design.processes.items():
            if process.required:
                path = ("processes", name, "required")
                yield Restriction(path, path, f"{name} is required", f"the need for {name}", lifted=False)
            for decision, body_path, body in bodies(design, name):
                yield from self._body(_spoken(decision), body_path, body)
        for name, equipment in design.equipment.items():
            yield from self._equipment(name, equipment)
        for name, utility in design.utilities.items():
            where = ("utilities", name, "limit")
            yield from self.most(where, utility.limit, f"{name} supplies", f"{name}'s limit", utility.unit)
        yield from self._algebra()
        yield from self._logic()
        if design.time and design.time.horizon and not _has_lists(design):
            horizon, words = design.time.horizon, ("the schedule lasts", "the horizon")
            for each in self.most(("time", "horizon"), horizon, *words, design.units.time):
                yield as_extent(each, _AMPLE * horizon, self.timeline.step)

    def _material(self, name: str, material: Material) -> Iterator[Restriction]:
        path = ("materials", name)
        if buy := material.buy:
            claim = f"{name} must be bought in amounts of"
            yield from self.least((*path, "buy", "min"), buy.min, claim, f"{name}'s least purchase")
            yield from self.most((*path, "buy", "max"), buy.max, f"{name}'s supply is", f"{name}'s limit")
        if sell := material.sell:
            yield from self.least(
                (*path, "sell", "min"), sell.min, f"{name} must sell", f"{name}'s least sale"
            )
            yield from self.most((*path, "sell", "max"), sell.max, f"{name} sells", f"{name}'s sales limit")
            for quality, most in sell.quality_max.items():
                where = (*path, "sell", "quality_max", quality)
                words = f"the {quality} in {name} is", f"{name}'s {quality} limit"
                yield from (replace(each, lifted=REMOVED) for each in self.most(where, most, *words, ""))
        for index, order in enumerate(material.orders):
            order_path = (*path, "orders", index)
            words = f"{name} must deliver", f"{name}'s order"
            for each in self.least((*order_path, "amount"), order.amount, *words):
                yield replace(each, path=order_path)
            if order.due is not None and order.due < self.timeline.times[-1]:
                words = f"{name}'s order may take", f"{name}'s due time"
                for each in self.most((*order_path, "due"), order.due, *words, self.design.units.time):
                    yield as_extent(each, self.timeline.times[-1], self.timeline.step)
        if material.storage:
            yield from self._tank(name, material.storage)

    def _tank(self, name: str, tank: Storage) -> Iterator[Restriction]:
        path = ("materials", name, "storage")
        for each in self.size((*path, "size"), tank.size, f"{name}'s tank", f"{name}'s tank size"):
            yield (
                as_extent(each, _AMPLE * tank.size.max)
                if tank.initial == "full" and not each.is_demand
                else each
            )
        if tank.initial != "full" and tank.initial > tank.size.max:
            words = f"{name}'s tank starts with", f"{name}'s initial stock"
            yield from (as_extent(each, 0.0) for each in self.least((*path, "initial"), tank.initial, *words))

    def _body(self, owner: str, path: Path, body: Body) -> Iterator[Restriction]:
        flow = "batch" if self.design.kind == "schedule" else "flow"
        ranges: list[tuple[Path, Any, str]] = [(("flow",), body.flow, flow)]
        for side, word in (("inputs", "intake"), ("outputs", "output")):
            ranges += [
                ((side, name), each, f"{word} of {name}") for name, each in getattr(body, side).items()
            ]
        ranges += [
            (("equipment", on, "flow"), use.flow, f"batch on {on}") for on, use in body.equipment.items()
        ]
        for keys, span, what in ranges:
            if span is not None:
                where, subject = (*path, *keys), f"{owner}'s {what}"
                yield from self.least(
                    (*where, "min"), span.min, f"{subject} must be", f"{owner}'s least {what}"
                )
                yield from self.most((*where, "max"), span.max, f"{subject} is", f"{owner}'s largest {what}")
        if body.expansion:
            words = f"{owner} grows in a period by", f"{owner}'s largest expansion"
            yield from self.most((*path, "expansion", "max"), body.expansion.max, *words)
        if body.cost.formula:
            noun, where = f"{owner}'s cost formula", (*path, "cost", "formula")
            yield Restriction(where, where, f"{noun} must have a value", noun)
        yield from self._equations(path, body.equations, f"{owner}'s")

    def _equipment(self, name: str, equipment: Equipment) -> Iterator[Restriction]:
        path, time, count = ("equipment", name), self.design.units.time, equipment.count
        yield from self.size((*path, "size"), equipment.size, name, f"{name}'s size")
        if self.as_written((*path, "count")) == (*path, "count"):
            words = f"the count of {name} must be", f"{name}'s least count"
            yield from (
                replace(each, grain=1) for each in self.least((*path, "count", "min"), count.min, *words, "")
            )
            for each in self.most(
                (*path, "count", "max"), count.max, f"the count of {name} is", f"{name}'s count", ""
            ):
                yield as_extent(each, _AMPLE * max(1, count.max), 1)
        waits: list[tuple[Path, float, str]] = [(("cleaning",), equipment.cleaning, "cleaning time")]
        for index, changeover in enumerate(equipment.changeovers):
            what = f"changeover from {changeover.source} to {changeover.target}"
            waits.append((("changeovers", index, "time"), changeover.time, what))
        for keys, wait, what in waits:
            for each in self.least((*path, *keys), wait, f"{name}'s {what} is", f"{name}'s {what}", time):
                yield replace(each, grain=self.timeline.step)
        for index, down in enumerate(equipment.downtime):
            where, span = (
                (*path, "downtime", index),
                f"from {shown(down.start)} to {with_unit(down.end, time)}",
            )
            yield Restriction(where, where, f"{name} is down {span}", f"{name}'s downtime {span}")

    def _algebra(self) -> Iterator[Restriction]:
        for name, variable in self.design.variables.items():
            path = ("variables", name)
            if self.as_written((*path, "min")) == (*path, "min") or variable.min:
                floor = 0.0 if variable.min > 0 else -math.inf
                words = f"{name} must be", f"{name}'s lower bound"
                yield from self.least((*path, "min"), variable.min, *words, "", floor)
            yield from self.most((*path, "max"), variable.max, f"{name} is", f"{name}'s upper bound", "")
            if variable.integer:
                where = (*path, "integer")
                yield Restriction(
                    where, where, f"{name} must be whole", f"the need for a whole {name}", False
                )
        for decision, option_path, option in top_options(self.design):
            yield from self._equations(option_path, option.equations, f"option {decision[-1]}'s")
        yield from self._equations((), self.design.equations, "the")

    def _equations(self, path: Path, texts: tuple[str, ...], whose: str) -> Iterator[Restriction]:
        for index, text in enumerate(texts):
            where, noun = (*path, "equations", index), f"{whose} equation '{' '.join(text.split())}'"
            equation = Restriction(self.as_written(where), where, f"{noun} must hold", noun)
            match parse_equation(text):
                case (Relation(operators=("<=" | ">=" as relation,)),):
                    prefix, value = self._right_side(text.strip(), relation)
                    loosest = math.inf if relation == "<=" else -math.inf
                    equation = replace(equation, value=value, loosest=loosest, prefix=prefix)
            yield equation

    def _right_side(self, text: str, relation: str) -> tuple[str, float]:
        left, found, right = text.rpartition(relation)
        try:
            if found:
                return f"{left}{relation} ", number(right, self.design.parameters.get)
        except ExpressionError:
            pass
        return f"{text} + ", 0.0

    def _logic(self) -> Iterator[Restriction]:
        for index, text in enumerate(self.design.rules):
            where, noun = ("rules", index), f"the rule '{text.strip()}'"
            yield Restriction(self.as_written(where), where, f"{noun} must hold", noun)
        for text, on in self.design.pins.items():
            name, state = _spoken(names_in(parse_rule(text))[0].parts), "on" if on else "off"
            pin = ("pins", text)
            yield Restriction(pin, pin, f"{name} is pinned {state}", f"the pin that holds {name} {state}")


def _has_lists(design: Design) -> bool:
    """Values by time point tie a design to its horizon."""
    trades = [trade for each in design.materials.values() for trade in (each.buy, each.sell) if trade]
    return any(
        isinstance(value, tuple) for item in (*trades, *design.utilities.values()) for _, value in item
    )


def _spoken(decision: Decision) -> str:
    match decision:
        case (name,):
            return name
        case (name, "storage"):
            return f"{name}'s tank"
    options = ", ".join(decision[len(decision) % 2 + 1 :: 2])
    return f"{decision[0]} with {options}" if len(decision) % 2 else f"option {options} of {decision[0]}"
