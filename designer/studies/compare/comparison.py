"""Runs several methods and forms on one design, side by side."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from designer.design.checks import require_solvable
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.methods.catalogue import FORMS, METHODS
from designer.solving.jobs import Job
from designer.solving.settings import Settings

TEXTBOOK_METHODS = tuple(method for method in METHODS if method != "auto")
SECONDS_EACH = 30.0
COMPARE_HERE = "designer.studies.compare.runs:compare_here"

Point = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Plan:
    """What to compare. `project` names two variables, and `with_regions` also finds their true regions."""

    methods: tuple[str, ...] = TEXTBOOK_METHODS
    forms: tuple[str, ...] = tuple(FORMS)
    big_m: float | None = None
    basic_steps: tuple[tuple[str, ...], ...] = ()
    project: tuple[str, ...] = ()
    with_regions: bool = False
    time_limit: float = SECONDS_EACH
    gap: float = Settings.gap

    def runs(self) -> list[Settings]:
        return [
            Settings(
                method=method,
                form=form,
                big_m=self.big_m if method == "big-m" else None,
                basic_steps=self.basic_steps,
                time_limit=self.time_limit,
                gap=self.gap,
            )
            for method in dict.fromkeys(self.methods)
            for form in dict.fromkeys(self.forms)
        ]

    def validate(self) -> None:
        if not self.methods or not self.forms:
            raise DesignError("Choose at least one method and one form.")
        if self.big_m is not None and "big-m" not in self.methods:
            raise DesignError("Only big-m takes an M. Add that method, or leave M out.")
        if self.project and (len(self.project) != 2 or self.project[0] == self.project[1]):
            raise DesignError("A projection needs two different variables.")
        for settings in self.runs():
            settings.validate()


@dataclass(frozen=True, kw_only=True)
class Trial:
    """One method in one form. `status` is a solve's, or "unsuitable" with the `reason`."""

    method: str
    form: str
    status: str = "unsuitable"
    reason: str | None = None
    binaries: int | None = None
    integers: int | None = None
    continuous: int | None = None
    constraints: int | None = None
    relaxation: float | None = None
    relaxation_gap: float | None = None
    objective: float | None = None
    bound: float | None = None
    gap: float | None = None
    nodes: int | None = None
    seconds: float | None = None
    area: float | None = None
    outline: list[Point] = field(default_factory=list)
    iterations: list[dict[str, Any]] = field(default_factory=list)
    tree: list[dict[str, Any]] = field(default_factory=list)
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class Regions:
    """Where the designs really lie. Each piece is a name and an outline."""

    pieces: list[tuple[str, list[Point]]]
    is_complete: bool


def compare(
    design: Design,
    *,
    methods: Iterable[str] = TEXTBOOK_METHODS,
    forms: Iterable[str] = tuple(FORMS),
    big_m: float | None = None,
    basic_steps: Iterable[Iterable[str]] = (),
    project: tuple[str, str] | None = None,
    time_limit: float = SECONDS_EACH,
    gap: float = Settings.gap,
    on_trial: Callable[[Trial], None] | None = None,
) -> list[Trial]:
    """The size, relaxation, optimum and time of each method in each form. Ctrl-C keeps the trials so far.

    `project` names two variables, on which each relaxation's outline and area are then given. `big_m` is
    for big-m alone, and `time_limit` for each solve. `on_trial` gets each trial on another thread.
    """
    plan = Plan(
        methods=_names(methods),
        forms=_names(forms),
        big_m=big_m,
        basic_steps=tuple(map(_names, _names(basic_steps))),
        project=tuple(project or ()),
        time_limit=time_limit,
        gap=gap,
    )
    plan.validate()
    require_solvable(design)
    trials: list[Trial] = []

    def keep(trial: Trial) -> None:
        trials.append(trial)
        if on_trial is not None:
            on_trial(trial)

    with Job(COMPARE_HERE, design, plan, on_report=keep) as job, suppress(KeyboardInterrupt):
        job.result()
    return trials


def _names(given: Iterable[Any]) -> tuple[Any, ...]:
    return (given,) if isinstance(given, str) else tuple(given)
