"""When an answer rests on poorly chosen units, and which numbers are to blame if none will do."""

from collections.abc import Iterator

from designer.design.problems import Path, dotted
from designer.program.magnitudes import has_size
from designer.program.scaling import Units, units_for
from designer.result import Result
from designer.solving.incumbent import Incumbent
from designer.solving.prepare import Prepared

_TOO_FAR = 1e7
_SHARES = ("quality[", "source_share[", "share[", "fraction[")


def better_units(incumbent: Incumbent, result: Result) -> Units | None:
    """Units are first guessed from the design's numbers. The answer shows how large things really are."""
    prepared = incumbent.prepared
    values = incumbent.values or incumbent.last_offered
    if result.status in ("infeasible", "unbounded"):
        return None
    point = values and _without_shares(prepared, prepared.in_design_terms(values))
    if point and result.status == "optimal" and prepared.suits(point):
        return None
    guesses = (units_for(prepared.reader.program, point, binds) for binds in (False, True))
    units = next(guesses)
    if result.status != "optimal" and not units.differ_from(prepared.units):
        units = next(guesses)
    return units if units.differ_from(prepared.units) else None


def _without_shares(prepared: Prepared, point: list[float]) -> list[float]:
    """The range of a quality or a share is no generous limit, so a small one says nothing of its unit."""
    names = prepared.declared.names
    return [0.0 if name.startswith(_SHARES) else value for name, value in zip(names, point, strict=True)]


def numbers_far_apart(prepared: Prepared) -> str | None:
    """A sentence on the two numbers that no choice of units brings together."""
    numbers = [each for each in _numbers(prepared) if has_size(each[0]) and each[2]]
    if not numbers or max(sizes := [each[0] for each in numbers]) < _TOO_FAR * min(sizes):
        return None
    # A weight of 1 is mostly the builder's own, and tells the user least.
    telling = [each for each in numbers if each[1] != 1] or numbers
    least, most = (pick(telling, key=lambda each: each[0]) for pick in (min, max))
    if most[0] < _TOO_FAR * least[0]:
        least, most = (pick(numbers, key=lambda each: each[1]) for pick in (min, max))
    first, second = (f"{written:.6g} in {dotted(source)}" for _, written, source in (least, most))
    return (
        f"Two numbers lie too far apart for the solvers to be trusted: {first}, and {second}. "
        "Bring them closer, or leave out the one that does not matter."
    )


def _numbers(prepared: Prepared) -> Iterator[tuple[float, float, Path]]:
    """Each number as the solver sees it, as it was written, and where."""
    scaled, written = prepared.declared, prepared.reader.program
    for row, own in zip(scaled.all_rows(), written.all_rows(), strict=True):
        yield abs(row.lower), abs(own.lower), row.source
        yield abs(row.upper), abs(own.upper), row.source
        for column, weight in row.linear.items():
            yield abs(weight), abs(own.linear[column]), row.source
    for column, (low, high) in enumerate(zip(scaled.lower, scaled.upper, strict=True)):
        yield abs(low), abs(written.lower[column]), prepared.field_of(column, "lower")
        yield abs(high), abs(written.upper[column]), prepared.field_of(column)
    for column, weight in scaled.objective.items():
        yield abs(weight), abs(written.objective[column]), prepared.field_of(column)[:2]
