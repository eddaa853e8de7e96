"""What makes a design broken, what stops it from being solved, and what deserves a second look."""

from collections.abc import Iterable, Iterator
from itertools import chain

from designer.design.checks import (
    batches,
    blocks,
    bounds,
    chemistry,
    continuous_time,
    expressions,
    heat,
    look_alikes,
    mixtures,
    money,
    named_parts,
    names,
    network,
    orders,
    running,
    separation,
    size,
    support,
    uncertainty,
    values,
)
from designer.design.problems import DesignError, Problem, Severity
from designer.design.schema import Design
from designer.design.yaml.reader import read_tree, with_lines


def check(design: Design) -> tuple[Problem, ...]:
    """Blockers, which stop a solve, and then warnings. A design fresh from a file gets their lines too."""
    return _located(design, problems_in(design))


def problems_in(design: Design) -> tuple[Problem, ...]:
    """As `check`, without reading the file again for their lines."""
    return tuple(dict.fromkeys(chain(blockers(design), _warnings(design))))


def require_solvable(design: Design) -> None:
    """Raises DesignError with every blocker, if there is one."""
    if found := _located(design, blockers(design)):
        raise DesignError(found)


def errors(design: Design) -> Iterator[Problem]:
    """A Design that has been handed out has none of these."""
    yield from names.errors(design)
    yield from blocks.errors(design)
    yield from values.errors(design)
    yield from heat.errors(design)
    yield from money.errors(design)
    yield from chemistry.errors(design)
    yield from named_parts.errors(design)
    yield from uncertainty.errors(design)
    yield from _only("error", expressions.problems(design))


def blockers(design: Design) -> Iterator[Problem]:
    yield from support.blockers(design)
    yield from orders.blockers(design)
    yield from money.blockers(design)
    yield from batches.blockers(design)
    yield from running.blockers(design)
    yield from continuous_time.blockers(design)
    yield from heat.blockers(design)
    yield from mixtures.blockers(design)
    yield from _only("blocker", named_parts.problems(design))
    yield from _only("blocker", expressions.problems(design))
    yield from size.blockers(design)


def _warnings(design: Design) -> Iterator[Problem]:
    if design._source.guessed_encoding and not design._source.edited:
        message = (
            "The file is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8."
        )
        yield Problem(message, severity="warning")
    yield from look_alikes.warnings(design)
    yield from blocks.warnings(design)
    yield from network.warnings(design)
    yield from separation.warnings(design)
    yield from _only("warning", named_parts.problems(design))
    yield from batches.warnings(design)
    yield from orders.warnings(design)
    yield from heat.warnings(design)
    yield from bounds.warnings(design)
    yield from values.warnings(design)
    yield from money.warnings(design)
    yield from uncertainty.warnings(design)
    yield from _only("warning", expressions.problems(design))


def _only(severity: Severity, problems: Iterable[Problem]) -> Iterator[Problem]:
    return (problem for problem in problems if problem.severity == severity)


def _located(design: Design, problems: Iterable[Problem]) -> tuple[Problem, ...]:
    found, source = tuple(dict.fromkeys(problems)), design._source
    if found and source.text and not source.edited:
        return tuple(with_lines(found, read_tree(source.text)))
    return found
