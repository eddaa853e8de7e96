"""The user's own expressions, equations and rules."""

from dataclasses import dataclass

from designer.design import syntax
from designer.design.parser import parse_equation, parse_expression, parse_rule
from designer.notation.symbols import Symbols
from designer.notation.tree import (
    Node,
    Piece,
    either,
    joined,
    letter,
    name,
    number,
    row,
    scripts,
    term,
    words,
)

_SIGNS = {"<=": "≤", ">=": "≥", "=": "=", "and": "∧", "or": "∨", "xor": "⊻", "=>": "⇒", "<=>": "⇔"}
_OF_MATERIAL = {"bought": "buy", "sold": "sell", "level": "level"}
_SIDES = {"in": "inputs", "out": "outputs"}


@dataclass(frozen=True)
class Algebra:
    """Inside a process, `run` holds the indices that follow the names in its flow and streams."""

    symbols: Symbols
    process: str | None = None
    run: tuple[Piece, ...] = ()

    def expression(self, text: str) -> Node:
        return self._value(parse_expression(text))

    def equation(self, text: str) -> list[Node]:
        statements = parse_equation(text)
        timed = self.process is None and any(len(each.parts) > 1 for each in syntax.names_in(*statements))
        return self._statements(statements, timed)

    def rule(self, text: str) -> Node:
        return self._logic(parse_rule(text))

    def _statements(self, statements: tuple[syntax.Statement, ...], timed: bool = False) -> list[Node]:
        lines = []
        for statement in statements:
            if isinstance(statement, syntax.If):
                holds = self._logic(statement.condition)
                then = term([holds, *self._statements(statement.then)])
                otherwise = term([row("¬", "(", holds, ")"), *self._statements(statement.otherwise)])
                lines.append(either([then, otherwise], *(self.symbols.now if timed else ())))
                continue
            if isinstance(statement, syntax.Assign):
                line = row(self._value(statement.target), ":=", self._value(statement.value))
            else:
                line = self._logic(statement)
            lines.append(self.symbols.always(line) if timed else line)
        return lines

    def _logic(self, tree: syntax.Proposition | syntax.Number) -> Node:
        match tree:
            case syntax.Number():
                return number(tree.value)
            case syntax.Name():
                is_parameter = len(tree.parts) == 1 and tree.parts[0] in self.symbols.design.parameters
                return self._value(tree) if is_parameter else self.symbols.taken(tree.parts)
            case syntax.Relation():
                rest = (row(_SIGNS[sign], self._value(right)) for _, sign, right in tree.links())
                return row(self._value(tree.sides[0]), *rest)
            case syntax.Count():
                counted = joined(",", map(self._logic, (tree.number, *tree.arguments)))
                return row(words(tree.operator), "(", counted, ")")
        parts = [
            row("(", self._logic(part), ")") if _is_compound(part) else self._logic(part)
            for part in tree.arguments
        ]
        return row("¬", parts[0]) if tree.operator == "not" else joined(_SIGNS[tree.operator], parts)

    def _value(self, tree: syntax.Expression) -> Node:
        if isinstance(tree, syntax.Number):
            return number(tree.value)
        if isinstance(tree, syntax.Name):
            return self._named(tree.parts)
        first, *rest = tree.arguments
        match tree.operator:
            case "+":
                return row(self._value(first), *map(self._added, rest))
            case "neg":
                return row(("sign", "−"), self._factor(first))
            case "*":
                return joined("⋅", map(self._factor, tree.arguments))
            case "/":
                return ("fraction", self._value(first), self._value(rest[0]))
            case "^":
                base = self._value(first)
                is_atom = base[0] in ("letter", "name", "number")
                return scripts(base if is_atom else row("(", base, ")"), above=self._value(rest[0]))
            case "sqrt":
                return ("root", self._value(first))
            case "abs":
                return row("|", self._value(first), "|")
        function = scripts(words("log"), number(10)) if tree.operator == "log10" else words(tree.operator)
        return row(function, "(", joined(",", map(self._value, tree.arguments)), ")")

    def _added(self, tree: syntax.Expression) -> Node:
        if isinstance(tree, syntax.Apply) and tree.operator == "neg":
            return row("−", self._factor(tree.arguments[0]))
        return row("+", self._factor(tree))

    def _factor(self, tree: syntax.Expression) -> Node:
        is_loose = isinstance(tree, syntax.Apply) and tree.operator in ("+", "neg")
        return row("(", self._value(tree), ")") if is_loose else self._value(tree)

    def _named(self, parts: tuple[str, ...]) -> Node:
        symbols = self.symbols
        match parts:
            case ("flow",) if self.process is not None:
                return symbols("flow", self.process, *self.run)
            case ("in" | "out" as side, material) if self.process is not None:
                return symbols(_SIDES[side], self.process, material, *self.run)
            case (process, "in" | "out" as side, material):
                return symbols(_SIDES[side], process, material, *symbols.now)
            case (item, quantity):
                return symbols(_OF_MATERIAL.get(quantity, "flow"), item, *symbols.now)
        return free_symbol(parts[0])


def free_symbol(text: str) -> Node:
    """A variable or a parameter: x1 has a subscript, and a longer word stands upright."""
    base, index = text[0], text[1:]
    if not (text.isascii() and base.isalpha() and (not index or index.isdigit())):
        return name(text)
    return scripts(letter(base), ("number", index)) if index else letter(base)


def _is_compound(tree: syntax.Proposition) -> bool:
    return isinstance(tree, syntax.Logic) and tree.operator != "not"
