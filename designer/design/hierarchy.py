"""The tree of decisions, and a process as built from the options taken."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from designer.design.declaring import default_of
from designer.design.fields import Range, SeriesRange
from designer.design.in_use import kept_for_latest
from designer.design.problems import Path
from designer.design.schema import (
    Body,
    Design,
    Duration,
    Duty,
    EquipmentUse,
    Expansion,
    Option,
    ProcessChoice,
    ProcessCost,
    Reaction,
    Stream,
    UtilityUse,
    Variable,
)

Decision = tuple[str, ...]
"""Something a rule can name: ("P",), ("A", "storage"), ("P", "technology", "T2")."""

_REPLACED = {
    key: default_of(each) == {} and key not in ("equipment", "yields")
    for key, each in Body.model_fields.items()
    if key not in ("notes", "cost", "equations", "choices")
}
BY_ENTRY = tuple(key for key, by_entry in _REPLACED.items() if by_entry)
AS_A_WHOLE = tuple(key for key, by_entry in _REPLACED.items() if not by_entry)


def options_under(owner: Any, decision: Decision, path: Path) -> Iterator[tuple[Decision, Path, Any]]:
    """Every option below a design, process or option, parents first."""
    for choice_name, choice in owner.choices.items():
        for option_name, option in choice.options.items():
            inner = (*decision, choice_name, option_name)
            inner_path = (*path, "choices", choice_name, "options", option_name)
            yield inner, inner_path, option
            yield from options_under(option, inner, inner_path)


def top_options(design: Design) -> Iterator[tuple[Decision, Path, Option]]:
    return options_under(design, (), ())


def bodies(design: Design, process: str) -> Iterator[tuple[Decision, Path, Body]]:
    """A process and then all its options."""
    path = ("processes", process)
    yield (process,), path, design.processes[process]
    yield from options_under(design.processes[process], (process,), path)


def only_adds(choice: ProcessChoice, kind: str) -> bool:
    """Whether a choice leaves a process's settings alone, and so does not multiply the ways to build it."""
    options = list(choice.options.values())
    options += [inner for option in options for _, _, inner in options_under(option, (), ())]
    choices = [choice, *(inner for body in options for inner in body.choices.values())]
    if kind != "steady" and any(each.each_time for each in choices):
        return False
    for body in options:
        if any(getattr(body, key) not in (None, {}) for key in BY_ENTRY + AS_A_WHOLE):
            return False
        cost = body.cost
        if kind != "steady" and (
            body.equations or cost.per_flow or cost.per_run or cost.per_start or cost.formula
        ):
            return False
    return True


@kept_for_latest
def decisions(design: Design) -> Mapping[Decision, Path]:
    """Everything that a rule can name, and where it stands in the document."""
    found: dict[Decision, Path] = {decision: path for decision, path, _ in top_options(design)}
    for process in design.processes:
        found |= {decision: path for decision, path, _ in bodies(design, process)}
    found |= {(name,): ("equipment", name) for name in design.equipment}
    for name, material in design.materials.items():
        if material.storage is not None:
            found[name, "storage"] = ("materials", name, "storage")
    return found


@dataclass(frozen=True)
class Built:
    """A process together with some of its options. `origins` gives the path of each winning setting."""

    inputs: Mapping[str, Stream] = field(default_factory=dict)
    outputs: Mapping[str, Stream] = field(default_factory=dict)
    removal: Mapping[str, float] = field(default_factory=dict)
    uses: Mapping[str, UtilityUse] = field(default_factory=dict)
    reactions: Mapping[str, Reaction] = field(default_factory=dict)
    variables: Mapping[str, Variable] = field(default_factory=dict)
    yields: Mapping[str, float] = field(default_factory=dict)
    heat: Mapping[str, Duty] = field(default_factory=dict)
    flow: SeriesRange = SeriesRange.model_construct()
    size: Range = Range.model_construct()
    availability: float | tuple[float, ...] = 1.0
    min_up: float = 0.0
    min_down: float = 0.0
    impacts: Mapping[str, float] = field(default_factory=dict)
    expansion: Expansion | None = None
    duration: Duration | float | None = None
    wait: float = 0.0
    equipment: Mapping[str, EquipmentUse] = field(default_factory=dict)
    costs: tuple[tuple[Path, ProcessCost], ...] = ()
    equations: tuple[tuple[Path, str], ...] = ()
    origins: Mapping[tuple[str, ...], Path] = field(default_factory=dict)
    continuous: bool = False
    # Of one period or batch: those of its options that are taken anew each time.
    options: tuple[Decision, ...] = ()

    def with_body(self, body: Body, path: Path) -> "Built":
        """Costs and equations add up; for the other keys the deeper setting wins."""
        changes: dict[str, Any] = {}
        origins = dict(self.origins)
        for key in BY_ENTRY:
            changes[key] = {**getattr(self, key), **getattr(body, key)}
            origins |= {(key, entry): (*path, key, entry) for entry in getattr(body, key)}
        for key in AS_A_WHOLE:
            if getattr(body, key) not in (None, {}):
                changes[key] = getattr(body, key)
                origins[key,] = (*path, key)
        equations = tuple(((*path, "equations", index), text) for index, text in enumerate(body.equations))
        return replace(
            self,
            **changes,
            costs=(*self.costs, ((*path, "cost"), body.cost)),
            equations=self.equations + equations,
            continuous=self.continuous or getattr(body, "continuous", False),
            origins=origins,
        )

    def on(self, equipment: str) -> "Built":
        """The batch as it runs on one type of equipment."""
        use = self.equipment[equipment]
        body = Body.model_construct(duration=use.duration, flow=use.flow, cost=use.cost)
        return self.with_body(body, (*self.origins["equipment",], equipment))

    @property
    def minds_starts(self) -> bool:
        return bool(self.min_up or self.min_down or any(cost.per_start for _, cost in self.costs))

    def streams(self) -> Iterator[tuple[str, str, Stream]]:
        """("inputs" or "outputs", material, stream)."""
        for side in ("inputs", "outputs"):
            for material, stream in getattr(self, side).items():
                yield side, material, stream


def as_built(design: Design, process: str, taken: Collection[Decision]) -> Built:
    built = Built()
    for decision, path, body in bodies(design, process):
        if len(decision) == 1 or decision in taken:
            built = built.with_body(body, path)
    return built


def runs_by_period(design: Design, built: Built) -> bool:
    """Whether it has no batches: in a schedule, only a continuous process without equipment."""
    return design.kind != "schedule" or (built.continuous and not built.equipment)
