"""Text to syntax trees."""

import math
import re
from functools import cache, lru_cache
from typing import Any

from designer.design.limits import EXPRESSION_DEPTH, EXPRESSION_LENGTH
from designer.design.syntax import (
    FUNCTIONS,
    KEYWORDS,
    PLAIN_WORD,
    Apply,
    Assign,
    Count,
    Expression,
    If,
    Logic,
    Name,
    Node,
    Number,
    Proposition,
    Relation,
    Statement,
    children,
)

# One ladder of precedence serves arithmetic and logic, so that a bracket may open either.
# `_require` then checks that each part is of the kind that its place needs.
_GRAMMAR = r"""
single: _NL? iff _NL?
block: _NL? (statement (_NL statement)* _NL?)?
?statement: iff | name ":=" iff -> assign | "if" branches "end"
branches: iff "then" block (_ELSE_IF branches | "else" block)?
?iff: implies | iff "<=>" implies
?implies: any | any "=>" implies
?any: either ("or" either)*
?either: all | either "xor" all
?all: denial ("and" denial)*
?denial: relation | "not" denial -> denied
?relation: sum (COMPARE sum)*
?sum: product ((PLUS | MINUS) product)*
?product: signed ((TIMES | OVER) signed)*
?signed: power | MINUS signed -> negative | PLUS signed -> positive
?power: atom | atom ("^" | "**") signed
?atom: NUMBER -> number | name | "(" iff ")" | WORD "(" iff ("," iff)* ")" -> call
name: (WORD | QUOTED) ("." (PART | QUOTED))*
_ELSE_IF.2: /else[ \t]+if\b/
COMPARE: /<=(?!>)|>=|==|=(?!>)|≤|≥/
PLUS: "+"
MINUS: "-" | "−"
TIMES: "*" | "×" | "·" | "⋅"
OVER: "/" | "÷"
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?/
WORD: /[^\W\d]\w*/
PART.-1: /\w+/
QUOTED: /`([^`]|``)+`/
_NL: /(\r?\n[ \t\u00a0]*)+/
%ignore /[ \t\u00a0]+/
"""
_COMPARISONS = {"==": "=", "≤": "<=", "≥": ">="}
_OTHER_SPELLINGS = {"<->": "<=>", "->": "=>", "&&": "and", "||": "or", "&": "and", "–": "-"}
_CONNECTIVES = {"iff": "<=>", "implies": "=>", "any": "or", "either": "xor", "all": "and", "denied": "not"}


class ExpressionError(ValueError):
    """Text that cannot be read or worked out. `position` is an offset into it, where one is known."""

    def __init__(self, message: str, position: int | None = None) -> None:
        super().__init__(message)
        self.position = position


@lru_cache(maxsize=32_768)
def parse_expression(text: str) -> Expression:
    tree: Any = _parse(text, "single")
    _require(tree, "number")
    return tree


@lru_cache(maxsize=32_768)
def parse_equation(text: str) -> tuple[Statement, ...]:
    statements = _parse(text, "block")
    if not statements:
        raise ExpressionError("it is empty")
    for statement in statements:
        _require(statement, "statement")
    return statements


@lru_cache(maxsize=32_768)
def parse_rule(text: str) -> Proposition:
    tree: Any = _parse(text, "single")
    _require(tree, "rule")
    return tree


@cache
def _grammar() -> Any:
    from lark import Lark

    return Lark(_GRAMMAR, parser="lalr", start=["single", "block"], maybe_placeholders=False)


def _parse(text: str, start: str) -> Any:
    if len(text) > EXPRESSION_LENGTH:
        raise ExpressionError(f"it has {len(text):,} characters, and the limit is {EXPRESSION_LENGTH:,}")
    if start == "single" and PLAIN_WORD.fullmatch(text) and text not in KEYWORDS:
        # Most designs have no expression but their goal, and the grammar takes longer than a small solve.
        return Name((text,), (0, len(text)))
    from lark import UnexpectedInput

    try:
        return _convert(_grammar().parse(text, start=start), 0)
    except UnexpectedInput as error:
        raise _explain(text, error) from None


def _explain(text: str, error: Any) -> ExpressionError:
    token = getattr(error, "token", None)
    if token is not None and token.type == "$END":
        if text.count("(") > text.count(")"):
            return ExpressionError("a bracket is not closed", len(text))
        if "END" in error.expected and "then" in text:
            return ExpressionError("it ends too soon: each 'if' needs its 'end'", len(text))
        return ExpressionError("it ends too soon" if text.strip() else "it is empty", len(text))
    position = error.pos_in_stream or 0
    found = str(token) if token is not None else text[position]
    for foreign, own in _OTHER_SPELLINGS.items():
        if foreign in text[max(position - len(foreign) + 1, 0) : position + len(foreign)]:
            return ExpressionError(f"write '{own}' for '{foreign}'", position)
    if found in ("<", ">"):
        return ExpressionError(f"'{found}' is not a relation here: write '{found}='", position)
    if found == "," and re.fullmatch(r"\d,\d", text[max(position - 1, 0) : position + 2]):
        return ExpressionError("write its numbers with a decimal point and no thousands separator", position)
    if not found.strip():
        return ExpressionError("a line ends too soon", position)
    if found in "“”„‘’":
        return ExpressionError(
            f"{found} is a typographic quotation mark: write a straight one, or none", position
        )
    if not found.isprintable():
        return ExpressionError(
            f"character {position + 1} is an invisible one (U+{ord(found[0]):04X})", position
        )
    hint = ""
    if token is not None and token.type in ("WORD", "NUMBER", "QUOTED"):
        hint = "; an operator may be missing, or a name of several words needs `back-ticks`"
        if any(word.lower() in KEYWORDS and not word.islower() for word in re.findall(r"\w+", text)):
            hint = "; words such as 'and', 'not' and 'if' are written in lower case"
    return ExpressionError(f"'{found}' is not expected at character {position + 1}{hint}", position)


def _convert(tree: Any, depth: int) -> Any:
    if isinstance(tree, str):
        return tree
    if depth > EXPRESSION_DEPTH:
        raise ExpressionError(f"it is nested more than {EXPRESSION_DEPTH} deep")
    parts = [_convert(child, depth + 1) for child in tree.children]
    match str(tree.data):
        case "single" | "positive":
            return parts[-1]
        case "block":
            return tuple(parts)
        case "assign":
            return Assign(*parts)
        case "branches":
            rest = parts[2] if len(parts) > 2 else ()
            return If(parts[0], parts[1], (rest,) if isinstance(rest, If) else rest)
        case "relation":
            return Relation(tuple(parts[::2]), tuple(_COMPARISONS.get(op, str(op)) for op in parts[1::2]))
        case "sum":
            signed = zip(["+", *parts[1::2]], parts[::2], strict=True)
            return Apply("+", tuple(term if sign == "+" else Apply("neg", (term,)) for sign, term in signed))
        case "product":
            return _product(parts)
        case "negative":
            return Apply("neg", (parts[1],))
        case "power":
            return Apply("^", tuple(parts))
        case "number":
            if not math.isfinite(float(parts[0])):
                raise ExpressionError(f"{parts[0]} is too large", parts[0].start_pos)
            return Number(float(parts[0]))
        case "name":
            return Name(tuple(map(_unquoted, parts)), (parts[0].start_pos, parts[-1].end_pos))
        case "call":
            return _call(parts[0], parts[1:])
        case connective:
            return Logic(_CONNECTIVES[connective], tuple(parts))


def _product(parts: list[Any]) -> Apply:
    signed = list(zip(["*", *parts[1::2]], parts[::2], strict=True))
    above = [factor for sign, factor in signed if sign not in "/÷"]
    below = [factor for sign, factor in signed if sign in "/÷"]
    if not below:
        return Apply("*", tuple(above))
    return Apply(
        "/", tuple(side[0] if len(side) == 1 else Apply("*", tuple(side)) for side in (above, below))
    )


def _call(word: Any, arguments: list[Any]) -> Apply | Count:
    function = word.lower()
    if function in ("exactly", "atmost", "atleast"):
        if len(arguments) < 2 or not isinstance(arguments[0], Number | Name):
            raise ExpressionError(f"{word} takes a number and then what to count", word.start_pos)
        return Count(function, arguments[0], tuple(arguments[1:]))
    if function not in FUNCTIONS:
        known = ", ".join(sorted(FUNCTIONS))
        raise ExpressionError(f"'{word}' is not a function; there are {known}", word.start_pos)
    if function not in ("min", "max") and len(arguments) != 1:
        raise ExpressionError(f"{word} takes one argument", word.start_pos)
    return Apply(function, tuple(arguments))


def _require(node: Node, kind: str) -> None:
    match kind, node:
        case ("number", Number() | Name() | Apply()) | ("condition" | "statement", Relation()):
            inner = [(child, "number") for child in children(node)]
        case "statement", Assign():
            inner = [(node.value, "number")]
        case "statement", If():
            inner = [(node.condition, "condition")]
            inner += [(statement, "statement") for statement in node.then + node.otherwise]
        case ("condition", Logic("and" | "or" | "not", parts)) | (
            "rule",
            Logic(_, parts) | Count(_, _, parts),
        ):
            inner = [(child, kind) for child in parts]
        case "rule", Name():
            inner = []
        case _:
            raise ExpressionError(_EXPECTED[kind])
    for child, child_kind in inner:
        _require(child, child_kind)


_EXPECTED = {
    "number": "a relation or a piece of logic stands where a number is needed",
    "statement": "an equation needs =, <= or >=, and 'and', 'or' and 'not' belong after 'if'",
    "condition": "a condition is made of relations, joined by 'and', 'or' and 'not'",
    "rule": "a rule is logic over names, with no arithmetic or relations",
}


def parse_path(text: str) -> tuple[str, ...]:
    """The parts of a dotted name, as `syntax.spell` writes it. Unlike in a rule, any part may be bare."""
    part = r"`(?:[^`]|``)+`|[^.`]+"
    if not re.fullmatch(rf"(?:{part})(?:\.(?:{part}))*", text.strip()):
        raise ExpressionError("it is not a name, or names joined by dots")
    return tuple(_unquoted(word) for word in re.findall(part, text.strip()))


def _unquoted(word: str) -> str:
    return word[1:-1].replace("``", "`") if word[0] == "`" else str(word)
