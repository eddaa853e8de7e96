"""The ways in which a process can be built, as a tree.

Sibling choices are nested one inside the other, so that each leaf knows all its settings. A choice that only
adds to its process stays beside the others instead, and so does not multiply the leaves.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from designer.design.hierarchy import Built, Decision, only_adds
from designer.design.problems import Path
from designer.design.schema import Body, Design, ProcessChoice


@dataclass(frozen=True)
class OpenChoice:
    decision: Decision
    path: Path
    choice: ProcessChoice

    def options(self) -> Iterator[tuple[Decision, Path, Body]]:
        for name, body in self.choice.options.items():
            yield (*self.decision, name), (*self.path, "options", name), body


@dataclass(eq=False)
class Variant:
    """A leaf has no `choice`. `add_ons` are the choices that still apply to it.

    `timed` are those that are made anew for each period or batch.
    """

    built: Built
    taken: tuple[Decision, ...]
    add_ons: tuple[OpenChoice, ...] = ()
    timed: tuple[OpenChoice, ...] = ()
    choice: OpenChoice | None = None
    branches: list[Variant] = field(default_factory=list)

    @property
    def key(self) -> tuple[str, ...]:
        return tuple(decision[-1] for decision in self.taken)

    def leaves(self) -> Iterator[Variant]:
        if self.choice is None:
            yield self
        for branch in self.branches:
            yield from branch.leaves()


def choices_of(body: Body, decision: Decision, path: Path) -> list[OpenChoice]:
    return [
        OpenChoice((*decision, name), (*path, "choices", name), each) for name, each in body.choices.items()
    ]


def variants_of(design: Design, process: str) -> Variant:
    def grow(
        parent: Variant, waiting: list[OpenChoice], decision: Decision, path: Path, body: Body
    ) -> Variant:
        variant = Variant(parent.built.with_body(body, path), (*parent.taken, decision), parent.add_ons)
        own = choices_of(body, decision, path)
        variant.timed = (*parent.timed, *(each for each in own if design.time and each.choice.each_time))
        waiting = [each for each in own if not (design.time and each.choice.each_time)] + waiting
        if len(waiting) > 1:
            add_ons = [each for each in waiting if only_adds(each.choice, design.kind)]
            variant.add_ons += tuple(add_ons)
            waiting = [each for each in waiting if not any(each is add_on for add_on in add_ons)]
        if waiting:
            variant.choice = waiting[0]
            variant.branches = [grow(variant, waiting[1:], *option) for option in waiting[0].options()]
        return variant

    return grow(Variant(Built(), ()), [], (process,), ("processes", process), design.processes[process])
