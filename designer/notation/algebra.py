"""The user's own expressions, equations and rules, which are quoted as they were typed."""

from dataclasses import dataclass, replace

from designer.builder.algebra import Writer
from designer.builder.scope import Expr
from designer.design import syntax
from designer.design.over_time import is_series, lag
from designer.design.own_names import is_of_own_run
from designer.design.parser import parse_equation, parse_expression, parse_rule
from designer.notation.clock import T
from designer.notation.expressions import Index, Written, indices_in, single, substituted, written
from designer.notation.sheet import Sheet
from designer.notation.symbols import free_symbol, own_symbol, symbol
from designer.notation.tree import (
    Node,
    either,
    joined,
    name,
    number,
    row,
    scripts,
    sum_over,
    term,
    words,
)

_SIGNS = {"<=": "≤", ">=": "≥", "=": "=", "and": "∧", "or": "∨", "xor": "⊻", "=>": "⇒", "<=>": "⇔"}


@dataclass(frozen=True)
class Quoter(Writer):
    """What a name stands for is the builder's to say. `time` is set within `previous` and `total`."""

    scope: Sheet
    time: Expr = None

    def expression(self, text: str) -> Expr:
        return single(Written(self._quoted(parse_expression(text))))

    def cost(self, text: str) -> Expr:
        node = self._quoted(parse_expression(text))
        return single(Written(row("(", node, ")") if node[1:2] == (("sign", "−"),) else node, self.scope))

    def extreme(self, which: str, values: list[Expr]) -> Expr:
        return single(Written(row(words(which), "(", joined(",", map(self.scope.show, values)), ")")))

    def power_law(self, size: Expr, reference: float, exponent: float) -> Expr:
        base = self.scope.show(size, self.key)
        base = base if reference == 1 else ("fraction", base, number(reference))
        return single(
            Written(base if exponent == 1 else scripts(row("(", base, ")"), above=number(exponent)))
        )

    def equation(self, text: str) -> None:
        statements, timeline = parse_equation(text), self.model.timeline
        first = min(lag(*statements), timeline.last) if self.run else 0
        for line in self._lines(statements):
            late_enough = row(written(T), "≥", timeline.times[first], "⇒") if first else row()
            self.scope.write(self.key, self.source, row(late_enough, line) if first else line)

    def rule(self, text: str) -> Node:
        return self._logic(parse_rule(text))

    def _lines(self, statements: tuple[syntax.Statement, ...]) -> list[Node]:
        lines = []
        for statement in statements:
            if isinstance(statement, syntax.If):
                holds = self._logic(statement.condition)
                then = term([holds, *self._lines(statement.then)])
                lines.append(
                    either([then, term([row("¬", "(", holds, ")"), *self._lines(statement.otherwise)])])
                )
            elif isinstance(statement, syntax.Assign):
                lines.append(row(self._quoted(statement.target), ":=", self._quoted(statement.value)))
            else:
                lines.append(self._logic(statement))
        return lines

    def _logic(self, tree: syntax.Proposition | syntax.Number) -> Node:
        match tree:
            case syntax.Number():
                return number(tree.value)
            case syntax.Name():
                is_parameter = len(tree.parts) == 1 and tree.parts[0] in self.model.design.parameters
                return self._quoted(tree) if is_parameter else symbol("taken", [name(".".join(tree.parts))])
            case syntax.Relation():
                rest = (row(_SIGNS[sign], self._quoted(right)) for _, sign, right in tree.links())
                return row(self._quoted(tree.sides[0]), *rest)
            case syntax.Count():
                counted = joined(",", map(self._logic, (tree.number, *tree.arguments)))
                return row(words(tree.operator), "(", counted, ")")
        parts = [
            row("(", self._logic(part), ")") if _is_compound(part) else self._logic(part)
            for part in tree.arguments
        ]
        return row("¬", parts[0]) if tree.operator == "not" else joined(_SIGNS[tree.operator], parts)

    def _quoted(self, tree: syntax.Expression) -> Node:
        if isinstance(tree, syntax.Number):
            return number(tree.value)
        if isinstance(tree, syntax.Name):
            return self._name(tree)
        first, *rest = tree.arguments
        match tree.operator:
            case "previous" | "total" if not self.model.design.time:
                return row("(", self._quoted(first), ")")
            case "previous":
                return replace(self, time=self._now() - self.model.timeline.step)._factor(first)
            case "total":
                return self._summed(first)
            case "+":
                return row(self._quoted(first), *map(self._added, rest))
            case "neg":
                return row(("sign", "−"), self._factor(first))
            case "*":
                return joined("⋅", map(self._factor, tree.arguments))
            case "/":
                return ("fraction", self._quoted(first), self._quoted(rest[0]))
            case "^":
                base = self._quoted(first)
                is_atom = base[0] in ("letter", "name", "number")
                return scripts(base if is_atom else row("(", base, ")"), above=self._quoted(rest[0]))
            case "sqrt":
                return ("root", self._quoted(first))
            case "abs":
                return row("|", self._quoted(first), "|")
        function = scripts(words("log"), number(10)) if tree.operator == "log10" else words(tree.operator)
        return row(function, "(", joined(",", map(self._quoted, tree.arguments)), ")")

    def _now(self) -> Expr:
        return single(T) if self.time is None else self.time

    def _summed(self, term: syntax.Expression) -> Node:
        timeline, taken = self.model.timeline, (*self.scope.bound, *indices_in(self.key))
        index = next((each for each in map(Index, "tsr") if each not in taken), Index("r"))
        first = min(lag(term), timeline.last)
        over = sum_over(written(index), "≥", timeline.times[first]) if first else sum_over(written(index))
        inner = replace(self, time=single(index), key=(*self.key, single(index)))  # type: ignore[arg-type]
        return (
            row("(", over, inner._factor(term), ")")
            if self.time is not None
            else row(over, inner._factor(term))
        )

    def _added(self, tree: syntax.Expression) -> Node:
        if isinstance(tree, syntax.Apply) and tree.operator == "neg":
            return row("−", self._factor(tree.arguments[0]))
        return row("+", self._factor(tree))

    def _factor(self, tree: syntax.Expression) -> Node:
        is_loose = isinstance(tree, syntax.Apply) and tree.operator in ("+", "neg")
        return row("(", self._quoted(tree), ")") if is_loose else self._quoted(tree)

    def _name(self, tree: syntax.Name) -> Node:
        is_own = self.run is not None and is_of_own_run(self.model.design, self.run.process, tree.parts)
        if len(tree.parts) == 1 and not is_own:
            is_timed = self.model.design.time and is_series(self.model.design, tree)
            return (
                own_symbol(tree.parts[0], [written(self._now())]) if is_timed else free_symbol(tree.parts[0])
            )
        if self.time is None:
            value = self.named(tree)
        else:
            at_t = replace(self, point=self.model.timeline.points[0], looks_away=True)
            value = substituted(at_t.named(tree), T, self.time)
        shown = self.scope.show(value, self.key)
        return shown if len(shown) == 2 else row("(", shown, ")")


def _is_compound(tree: syntax.Proposition) -> bool:
    return isinstance(tree, syntax.Logic) and tree.operator != "not"
