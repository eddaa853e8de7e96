"""Which decisions can never be taken together, as far as that is plain from the choices and the rules."""

import math
from collections import defaultdict
from itertools import product

from designer.design.each_time import choices_made_anew
from designer.design.hierarchy import Decision, top_options
from designer.design.parser import parse_rule
from designer.design.schema import Design
from designer.design.syntax import Count, Logic, Name, Number, Proposition, names_in

Taken = frozenset[Decision]
"""Processes and options, each with all that it lies in."""

_MOST_LISTINGS = 64


def with_parents(decision: Decision) -> Taken:
    return frozenset(decision[:length] for length in range(len(decision), 0, -2))


class Exclusion:
    def __init__(self, design: Design) -> None:
        self.parameters = design.parameters
        self.anew = choices_made_anew(design) if design.time else frozenset()
        self.listings: dict[Decision, list[Taken]] = defaultdict(list)
        for decision, _, option in top_options(design):
            for process in option.processes:
                self.listings[process,].append(with_parents(decision))
        self.rules: dict[str, list[Proposition]] = defaultdict(list)
        for rule in map(parse_rule, design.rules):
            for item in {name.parts[0] for name in names_in(rule)}:
                self.rules[item].append(rule)
        self._known: dict[Taken, bool] = {}

    def allows(self, taken: Taken) -> bool:
        """False only if no design has them all."""
        if taken not in self._known:
            listed = [self.listings[each] for each in taken if each in self.listings]
            if math.prod(map(len, listed)) > _MOST_LISTINGS:
                listed = [options for options in listed if len(options) == 1]
            self._known[taken] = any(self._is_consistent(taken.union(*each)) for each in product(*listed))
        return self._known[taken]

    def _is_consistent(self, taken: Taken) -> bool:
        chosen: dict[Decision, str] = {}
        options = (each for each in taken if len(each) > 1 and each[:-1] not in self.anew)
        if any(chosen.setdefault(each[:-1], each[-1]) != each[-1] for each in options):
            return False
        rules = (rule for item in {each[0] for each in taken} for rule in self.rules.get(item, ()))
        return all(self._truth(rule, taken, chosen) is not False for rule in rules)

    def _truth(self, rule: Proposition, taken: Taken, chosen: dict[Decision, str]) -> bool | None:
        """None where it depends on what else is taken."""
        if isinstance(rule, Name):
            passed_over = any(
                chosen.get(each[:-1], each[-1]) != each[-1] for each in with_parents(rule.parts)
            )
            return True if rule.parts in taken else False if passed_over else None
        assert isinstance(rule, Logic | Count)
        parts = [self._truth(part, taken, chosen) for part in rule.arguments]
        if isinstance(rule, Count):
            number = rule.number
            count = (
                number.value if isinstance(number, Number) else self.parameters.get(".".join(number.parts))
            )
            if count is None or isinstance(count, tuple):
                return None
            return _counts(
                parts,
                0 if rule.operator == "atmost" else count,
                len(parts) if rule.operator == "atleast" else count,
            )
        match rule.operator, parts:
            case "not", _:
                return _counts(parts, 0, 0)
            case "and", _:
                return _counts(parts, len(parts), len(parts))
            case "or", _:
                return _counts(parts, 1, len(parts))
            case "xor", [_, _]:
                return _counts(parts, 1, 1)
            case "=>", [first, second]:
                return _counts([_counts([first], 0, 0), second], 1, 2)
            case "<=>", [first, second]:
                return _counts([_counts([first], 0, 0), second], 1, 1)
        return None


def _counts(parts: list[bool | None], least: float, most: float) -> bool | None:
    """Whether from `least` to `most` of them are true."""
    fewest = parts.count(True)
    greatest = fewest + parts.count(None)
    if least <= fewest and greatest <= most:
        return True
    return False if greatest < least or fewest > most else None
