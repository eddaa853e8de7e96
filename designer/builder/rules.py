"""Rules and pins as linear rows over indicators: clauses where that is compact, helper binaries elsewhere."""

import itertools
import math

from designer.builder.plant import Model
from designer.builder.scope import Expr, Key, total
from designer.design.parser import parse_rule
from designer.design.problems import Path
from designer.design.syntax import Count, Logic, Name, Number, Proposition, walk

_MAX_CLAUSES = 32
_SMALL = 12
_RELATIONS = {"exactly": "=", "atmost": "<=", "atleast": ">="}

Clauses = list[list[Expr]]


def add_rules(model: Model) -> None:
    for index, text in enumerate(model.design.rules):
        _RuleWriter(model, (index + 1,), ("rules", index)).state(parse_rule(text))
    for text, wanted in model.design.pins.items():
        pinned = parse_rule(text)
        _RuleWriter(model, (text,), ("pins", text)).state(pinned if wanted else Logic("not", (pinned,)))


class _RuleWriter:
    def __init__(self, model: Model, key: Key, source: Path) -> None:
        self.model, self.key, self.source = model, key, source
        self._truths: dict[Proposition, Expr] = {}

    def state(self, rule: Proposition) -> None:
        if isinstance(rule, Count):
            counted = total(self._truth(part) for part in rule.arguments)
            self._require(counted, _RELATIONS[rule.operator], self._number(rule))
        elif isinstance(rule, Logic) and rule.operator == "and":
            for part in rule.arguments:
                self.state(part)
        else:
            for clause in self._clauses(rule, True):
                self._require(total(clause), ">=", 1)

    def _require(self, left: Expr, relation: str, right: Expr) -> None:
        self.model.top.require("rule", self.key, self.source, left, relation, right)

    def _number(self, count: Count) -> Expr:
        if isinstance(count.number, Number):
            return count.number.value
        parameters, parts = self.model.design.parameters, count.number.parts
        return (
            parameters[parts[0]] if len(parts) == 1 and parts[0] in parameters else self._truth(count.number)
        )

    def _clauses(self, rule: Proposition, holds: bool) -> Clauses:
        if not isinstance(rule, Logic):
            return self._unit(rule, holds)
        parts = rule.arguments
        if rule.operator == "not":
            return self._clauses(parts[0], not holds)
        if rule.operator in ("xor", "<=>"):
            # Each side is needed twice, which would double at every level.
            side = self._clauses if len(list(walk(rule))) <= _SMALL else self._unit
            differ = (rule.operator == "xor") == holds
            return [
                clause
                for first in (True, False)
                for clause in self._either([side(parts[0], first), side(parts[1], first == differ)])
            ]
        signs = [not holds, holds] if rule.operator == "=>" else [holds] * len(parts)
        inner = [self._clauses(part, sign) for part, sign in zip(parts, signs, strict=True)]
        if (rule.operator == "and") == holds:
            return [clause for clauses in inner for clause in clauses]
        return self._either(inner)

    def _unit(self, rule: Proposition, holds: bool) -> Clauses:
        return [[self._truth(rule) if holds else 1 - self._truth(rule)]]

    def _either(self, alternatives: list[Clauses]) -> Clauses:
        if math.prod(map(len, alternatives)) > _MAX_CLAUSES:
            alternatives = [each if len(each) == 1 else [[self._implying(each)]] for each in alternatives]
        return [
            [literal for clause in chosen for literal in clause]
            for chosen in itertools.product(*alternatives)
        ]

    def _helper(self) -> Expr:
        return self.model.top.variable("rule_helper", self.key, self.source, upper=1, integer=True)

    def _implying(self, clauses: Clauses) -> Expr:
        helper = self._helper()
        for clause in clauses:
            self._require(total(clause), ">=", helper)
        return helper

    def _truth(self, rule: Proposition) -> Expr:
        """An expression that is 1 when the rule holds, and 0 when not."""
        if isinstance(rule, Name):
            return self.model.is_taken(rule.parts)
        if rule not in self._truths:
            self._truths[rule] = self._compound_truth(rule)
        return self._truths[rule]

    def _compound_truth(self, rule: Proposition) -> Expr:
        assert isinstance(rule, Logic | Count)
        parts = [self._truth(part) for part in rule.arguments]
        match rule.operator:
            case "not":
                return 1 - parts[0]
            case "and":
                return self._at_least(len(parts), parts)
            case "or":
                return self._at_least(1, parts)
            case "=>":
                return self._at_least(1, [1 - parts[0], parts[1]])
            case "xor" | "<=>":
                differ = self._at_least(1, parts) - self._at_least(2, parts)
                return differ if rule.operator == "xor" else 1 - differ
        assert isinstance(rule, Count)
        number = self._number(rule)
        if not isinstance(number, float):
            parts, number = [*parts, 1 - number], 1
        enough = 1 if rule.operator == "atmost" else self._at_least(math.ceil(number), parts)
        return enough - (0 if rule.operator == "atleast" else self._at_least(math.floor(number) + 1, parts))

    def _at_least(self, number: int, parts: list[Expr]) -> Expr:
        if not 0 < number <= len(parts):
            return int(number <= 0)
        helper = self._helper()
        self._require(total(parts), ">=", number * helper)
        self._require(total(parts), "<=", number - 1 + (len(parts) - number + 1) * helper)
        return helper
