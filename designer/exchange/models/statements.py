"""Python statements as data, so that those which differ only in their numbers can be written as a loop."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count, groupby

WIDTH = 110
BREAK = "\n"
"""Marks where a long line may be broken, which is always within brackets."""

_SHORTEST_LOOP = 3
_SHORTEST_SUM = 6
_DEEPEST = 14
"""Python refuses more than 20 nested blocks."""


@dataclass(frozen=True)
class Index:
    """A number in a name, such as a time. A loop can run over it."""

    value: float


Part = str | float | Index
Code = tuple[Part, ...]


@dataclass(frozen=True)
class Statement:
    code: Code
    body: tuple["Statement", ...] = ()


def literal(text: str) -> str:
    """The only way in which a user's text enters the script, comments included."""
    written = repr(text)
    return written if '"' in text or written[0] == '"' else f'"{written[1:-1]}"'


def joined(separator: Code, codes: Iterable[Code]) -> Code:
    return tuple(part for place, code in enumerate(codes) for part in (*(separator if place else ()), *code))


def number(value: float) -> str:
    return f"{value + 0.0:.15g}"


def summed(terms: Sequence[Code]) -> Code:
    """Long runs of like terms become sum(... for ...)."""
    parts: list[Code] = []
    for run in _runs([Statement(term) for term in terms]):
        if len(run) >= _SHORTEST_SUM and (loop := _loop(run, "s", "w")):
            header, term = loop
            parts.append(("sum(", *term.code, " ", *header, ")"))
        else:
            parts += [term.code for term in run]
    if len(parts) > 100:  # Python's compiler recurses on each +
        return ("sum([", *joined((",", BREAK, " "), parts), "])")
    return joined((BREAK, " + "), parts)


def render(statements: Sequence[Statement]) -> str:
    functions: list[str] = []
    lines = list(_lines(statements, 0, functions, may_loop=True))
    return "\n".join([*functions, *lines])


def _lines(
    statements: Sequence[Statement], depth: int, functions: list[str], may_loop: bool
) -> Iterator[str]:
    for run in _runs(statements):
        fits = may_loop and len(run) >= _SHORTEST_LOOP and depth + _height(run[0]) < _DEEPEST
        if fits and (loop := _loop(run, "t", "v")):
            header, repeated = loop
            yield _wrapped((*header, ":"), depth)
            yield from _lines([repeated], depth + 1, functions, may_loop=False)
            continue
        for statement in run:
            if depth >= _DEEPEST and statement.body:
                # A function that is defined at the top starts the count of blocks again.
                place = len(functions)
                functions.append("")
                inner = "\n".join(_lines([statement], 1, functions, may_loop))
                functions[place] = f"def inner_part_{place + 1}() -> None:\n{inner}\n\n"
                yield _wrapped((f"inner_part_{place + 1}()",), depth)
            else:
                yield _wrapped(statement.code, depth)
                yield from _lines(statement.body, depth + 1, functions, may_loop)


def _height(statement: Statement) -> int:
    return 1 + max(map(_height, statement.body), default=0)


def _wrapped(code: Code, depth: int) -> str:
    indent = "    " * depth
    pieces = "".join(part if isinstance(part, str) else number(_value(part)) for part in code).split(BREAK)
    lines = [indent + pieces[0]]
    for piece in pieces[1:]:
        if len(lines[-1]) + len(piece) > WIDTH:
            lines.append(f"{indent}    {piece.lstrip()}")
        else:
            lines[-1] += piece
    return "\n".join(lines)


def _value(part: float | Index) -> float:
    return part.value if isinstance(part, Index) else part


def _shape(statement: Statement) -> tuple[object, ...]:
    code = tuple(part if isinstance(part, str) else isinstance(part, Index) for part in statement.code)
    return code, tuple(map(_shape, statement.body))


def _runs(statements: Sequence[Statement]) -> Iterator[list[Statement]]:
    return (list(run) for _, run in groupby(statements, _shape))


def _numbers(statement: Statement) -> Iterator[float | Index]:
    yield from (part for part in statement.code if not isinstance(part, str))
    for inner in statement.body:
        yield from _numbers(inner)


def _filled(statement: Statement, values: Iterator[str]) -> Statement:
    code = tuple(part if isinstance(part, str) else next(values) for part in statement.code)
    return Statement(code, tuple(_filled(inner, values) for inner in statement.body))


def _loop(run: list[Statement], counter: str, prefix: str) -> tuple[Code, Statement] | None:
    """The `for` clause and the statement that together stand for a run; None if no index varies in it."""
    columns = list(zip(*map(_numbers, run), strict=True))
    varying = [column for column in columns if isinstance(column[0], Index) and len(set(column)) > 1]
    if not varying:
        return None
    times = tuple(map(_value, varying[0]))
    lists, suffixes = {times: counter}, count(1)
    names = []
    for column in columns:
        values = tuple(map(_value, column))
        shifts = {value - time for value, time in zip(values, times, strict=True)}
        if len(set(values)) == 1:
            names.append(number(values[0]))
        elif isinstance(column[0], Index) and len(shifts) == 1 and _are_whole(values + times) and any(shifts):
            shift = shifts.pop()
            names.append(f"{counter} {'+' if shift > 0 else '-'} {number(abs(shift))}")
        else:
            if values not in lists:
                lists[values] = f"{prefix}{next(suffixes)}"
            names.append(lists[values])
    over = joined((",", BREAK, " "), map(_sequence, lists))
    header = (f"for {', '.join(lists.values())} in ", *(over if len(lists) == 1 else ("zip(", *over, ")")))
    return header, _filled(run[0], iter(names))


def _are_whole(values: Iterable[float]) -> bool:
    return all(float(value).is_integer() for value in values)


def _sequence(values: tuple[float, ...]) -> Code:
    steps = {after - before for before, after in zip(values, values[1:], strict=False)}
    if _are_whole(values) and len(steps) == 1 and (step := int(steps.pop())) > 0:
        limits = f"{int(values[0])}, {int(values[-1]) + 1}"
        return (f"range({limits})" if step == 1 else f"range({limits}, {step})",)
    return ("[", *joined((",", BREAK, " "), ((number(value),) for value in values)), "]")
