"""Finds which of many things matter, in few trials."""

from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from designer.studies.conflicts.trials import Trials

T = TypeVar("T")


def needed(
    every: Sequence[T], suffice: Callable[[list[T]], bool | None], trials: Trials
) -> tuple[list[T], bool]:
    """A deletion filter that drops whole halves where it can, the later first.

    All together must suffice, and so does what is kept. The flag says that none of that can be spared.
    """
    kept, settled = set(range(len(every))), True
    waiting = [range(len(every))] if every else []
    while waiting and not trials.is_over():
        part = waiting.pop()
        rest = kept.difference(part)
        answer = suffice([every[index] for index in sorted(rest)])
        if answer:
            kept = rest
        elif len(part) > 1:
            waiting += [part[: len(part) // 2], part[len(part) // 2 :]]
        elif answer is None:
            settled = False
    return [every[index] for index in sorted(kept)], settled and not waiting


def each_enough(every: Sequence[T], suffice: Callable[[Sequence[T]], bool | None]) -> Iterator[T]:
    """Those that suffice alone. More can only help, so a half that fails is passed over whole."""
    if not every or not suffice(every):
        return
    if len(every) == 1:
        yield every[0]
        return
    yield from each_enough(every[: len(every) // 2], suffice)
    yield from each_enough(every[len(every) // 2 :], suffice)
