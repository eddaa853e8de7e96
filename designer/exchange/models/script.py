"""A design's GDP as a Pyomo script that stands on its own."""

import keyword
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from pyomo.core import ConcreteModel

from designer.design.messages import NOUNS
from designer.design.schema import Design
from designer.exchange.models.statements import BREAK, Code, Index, Statement, joined, literal, render, summed
from designer.program.formula import row_columns
from designer.program.model import Disjunction, Formula, Program, Row, Source, Term
from designer.resources import TEMPLATES

Key = tuple[str | Index, ...]
Named = TypeVar("Named", Row, Disjunction)

_PLACE = "# THE MODEL\n"
_FRAME_NAMES = ("objective", "held", "twins", "on_twins", "only_within_parent")
_FUNCTIONS = {"exp": "pyo.exp", "ln": "pyo.log", "sqrt": "pyo.sqrt"}
_NUMBERED = {"pipes": "Pipe", "rules": "Rule", "equations": "Equation"}


def to_script(design: Design, program: Program, notes: Iterable[str]) -> str:
    remarks = [
        *filter(None, [design.name]),
        *notes,
        "An option that can never beat another one of its choice may be left out.",
    ]
    lines = [f"# {literal(remark)}" for remark in remarks]
    body = "\n".join([*lines, render(_Script(program).statements())])
    frame = (TEMPLATES / "pyomo_script.py").read_text(encoding="utf-8")
    return frame.replace(_PLACE, body + "\n")


def _key(name: str) -> Key:
    """flow[Mixer,3.0] is ("flow", "Mixer", Index(3))."""
    kind, _, rest = name.partition("[")
    parts = rest.removesuffix("]").split(",") if rest else []
    word = re.sub(r"\W", "_", kind, flags=re.ASCII)
    return (
        word,
        *(Index(float(part)) if re.fullmatch(r"\d{1,9}(\.\d{1,5})?", part) else part for part in parts),
    )


def _unique(key: Key, taken: set[Key]) -> Key:
    fresh, copies = key, 1
    while fresh in taken:
        copies += 1
        fresh = (*key, f"no. {copies}")
    taken.add(fresh)
    return fresh


def _arguments(key: Key) -> Code:
    return joined((", ",), ((literal(part) if isinstance(part, str) else part,) for part in key))


def _words(key: Key) -> Key:
    return tuple(part for part in key if isinstance(part, str))


def _together(things: Iterable[Named]) -> list[Named]:
    """Puts side by side those that differ only in their time."""
    groups: dict[tuple[Key, Source], list[Named]] = defaultdict(list)
    for thing in things:
        groups[_words(_key(thing.name)), thing.source].append(thing)
    return [thing for group in groups.values() for thing in group]


def _comment(text: str) -> list[Statement]:
    return [Statement(("",)), Statement((f"# {text}",))]


def _item(source: Source) -> str:
    if len(source) > 1 and source[0] in NOUNS:
        return f"{NOUNS[str(source[0])].capitalize()} {literal(str(source[1]))}"
    if len(source) > 1 and isinstance(source[1], int) and source[0] in _NUMBERED:
        return f"{_NUMBERED[str(source[0])]} {source[1] + 1}"
    return f"The {source[0]}" if source else "Links between the items"


class _Script:
    def __init__(self, program: Program) -> None:
        self.program = program
        self._codes: dict[int, Code] = {}
        self._disjunction_keys: dict[int, Key] = {}
        self._term_keys: dict[int, Key] = {}
        self._written: set[int] = set()
        self._late: list[Statement] = []
        self._name_disjunctions(program.disjunctions, set())

    def _name_disjunctions(self, disjunctions: list[Disjunction], taken: set[Key]) -> None:
        for disjunction in disjunctions:
            own = _key(disjunction.name)
            key = self._disjunction_keys[id(disjunction)] = _unique(own, taken)
            for term in disjunction.terms:
                rest = _key(term.name)[len(own) :]
                prefix = len(disjunction.name) if len(own) > 1 else len(disjunction.name) + 1
                option = rest[0] if len(rest) == 1 else term.name[prefix:-1]
                while (*key, option) in taken:
                    option = f"{getattr(option, 'value', option)}'"
                taken.add((*key, option))
                self._term_keys[term.indicator] = (*key, option)
                self._codes[term.indicator] = ("taken(", *_arguments((*key, option)), ")")
                self._name_disjunctions(term.disjunctions, taken)

    def statements(self) -> list[Statement]:
        program, statements = self.program, list(self._variables())
        for item, disjunctions in self._by_item(program.disjunctions).items():
            statements += [*_comment(f"{item}: decisions"), *map(self._disjunction, disjunctions)]
        for item, rows in self._by_item(program.rows).items():
            statements += [*_comment(item), *map(self._row, rows)]
        if self._late:
            statements += [
                *_comment("Constraints of disjuncts on decisions that come after them"),
                *self._late,
            ]
        settled = [
            Statement(
                (*self._codes[column], ".bounds = (", program.lower[column], ", ", program.upper[column], ")")
            )
            for column in self._term_keys
            if program.lower[column] == program.upper[column]
        ]
        if settled:
            statements += [*_comment("Decisions that the data settles"), *settled]
        return [*statements, *self._objective()]

    def _by_item(self, things: Sequence[Named]) -> dict[str, list[Named]]:
        groups: dict[str, list[Named]] = defaultdict(list)
        for thing in _together(things):
            groups[_item(thing.source)].append(thing)
        return groups

    def _variables(self) -> Iterator[Statement]:
        program, empty = self.program, ConcreteModel()
        families: dict[str, dict[Key, list[Statement]]] = defaultdict(lambda: defaultdict(list))
        taken: set[Key] = set()
        for column, name in enumerate(program.names):
            if column in self._term_keys:
                continue
            key = _key(name)
            kind, *index = _unique(key if len(key) > 1 else (*key, Index(0)), taken)
            clashes = keyword.iskeyword(str(kind)) or hasattr(empty, str(kind)) or kind in _FRAME_NAMES
            family = f"m.{kind}_" if clashes else f"m.{kind}"
            self._codes[column] = (f"{family}[", *_arguments(tuple(index)), "]")
            limits = [
                (", ", limit if math.isfinite(limit) else "None")
                for limit in (program.lower[column], program.upper[column])
            ]
            domain = ", pyo.Integers" if program.integer[column] else ""
            code = ("declare(", *self._codes[column], *limits[0], *limits[1], f"{domain})")
            families[family][_words(key)].append(Statement(code))
        yield from _comment("Variables, with their bounds. One that belongs to a disjunct is 0 outside it.")
        for family, groups in families.items():
            yield Statement((f"{family} = pyo.Var(pyo.Any, dense=False)",))
            for group in groups.values():
                yield from group

    def _disjunction(self, disjunction: Disjunction) -> Statement:
        header = ("with disjunction(", *_arguments(self._disjunction_keys[id(disjunction)]), "):")
        return Statement(header, tuple(map(self._term, disjunction.terms)))

    def _term(self, term: Term) -> Statement:
        key = self._term_keys[term.indicator]
        self._written.add(term.indicator)
        inner = [self._disjunction(disjunction) for disjunction in _together(term.disjunctions)]
        before: list[Statement] = []
        after: list[Statement] = []
        late: list[Statement] = []
        for row in _together(term.rows):
            decisions = {column for column in row_columns(row) if column in self._term_keys}
            (before if not decisions else after if decisions <= self._written else late).append(
                self._row(row)
            )
        if late:
            self._late.append(Statement(("with inside(", *_arguments(key), "):"), tuple(late)))
        body = (*before, *inner, *after) or (Statement(("pass",)),)
        return Statement(("with disjunct(", *_arguments(key[-1:]), "):"), body)

    def _row(self, row: Row) -> Statement:
        formula = [] if row.formula is None else [self._formula(row.formula, within="+")]
        left, right = (self._terms(row, sign) for sign in (1, -1))
        left += formula
        if not left and not right:
            left = [("0 * ", *self._codes[0])]
        if -math.inf < row.lower < row.upper < math.inf:
            body = (*summed(left or [("0",)]), *((" - (", *summed(right), ")") if right else ()))
            relation: Code = ("(", row.lower, ", ", *body, ", ", row.upper, ")")
        else:
            sign = "==" if row.lower == row.upper else "<=" if row.upper < math.inf else ">="
            limit = row.upper if row.upper < math.inf else row.lower
            if not left:
                left, right, limit, sign = right, [], -limit, {"<=": ">=", ">=": "<="}.get(sign, sign)
            constant: Code = (" + " if limit > 0 else " - ", abs(limit)) if limit else ()
            relation = (
                *summed(left),
                BREAK,
                f" {sign} ",
                *((*summed(right), *constant) if right else (limit,)),
            )
        return Statement((f'require("{_key(row.name)[0]}",', BREAK, " ", *relation, ")"))

    def _terms(self, row: Row, sign: int) -> list[Code]:
        groups: dict[Key, list[Code]] = defaultdict(list)
        for column, weight in row.linear.items():
            if sign * weight > 0:
                code = self._codes[column]
                groups[_words(_key(self.program.names[column]))].append(
                    code if abs(weight) == 1 else (abs(weight), " * ", *code)
                )
        return [code for group in groups.values() for code in group]

    def _formula(self, formula: Formula, within: str = "") -> Code:
        if not isinstance(formula, tuple):
            return (float(formula),) if formula >= 0 else ("(", float(formula), ")")
        operator, *parts = formula
        if operator == "var":
            return self._codes[parts[0]]
        if operator in _FUNCTIONS:
            return (f"{_FUNCTIONS[operator]}(", *self._formula(parts[0], "+"), ")")
        symbol = " ** " if operator == "^" else f" {operator} "
        code = joined((BREAK, symbol), (self._formula(part, operator) for part in parts))
        is_bare = within == "+" or (within in "*/" and operator == "^") or within == operator == "*"
        return code if is_bare else ("(", *code, ")")

    def _objective(self) -> Iterator[Statement]:
        program = self.program
        yield from _comment("The objective")
        yield Statement(("goal = ", program.offset))
        groups: dict[tuple[Key, bool], list[Statement]] = defaultdict(list)
        for column, weight in program.objective.items():
            code = ("goal += " if weight > 0 else "goal -= ", abs(weight), " * ", *self._codes[column])
            groups[_words(_key(program.names[column])), weight > 0].append(Statement(code))
        for group in groups.values():
            yield from group
        sense = "maximize" if program.maximize else "minimize"
        yield Statement((f"m.objective = pyo.Objective(expr=goal, sense=pyo.{sense})",))
