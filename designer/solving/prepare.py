"""A design's GDP as a Program, with the bounds that can be derived."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from designer.builder.model import build
from designer.builder.plant import Hold, Model
from designer.design.messages import item_name
from designer.design.problems import Path, Problem, dotted
from designer.design.schema import Design
from designer.program.from_pyomo import PyomoReader
from designer.program.model import Program
from designer.program.outcome import Control
from designer.program.propagation import propagate
from designer.program.scaling import column_units, in_units
from designer.solving import bounds


@dataclass
class Prepared:
    """`declared` has only the user's bounds, and counts each column in its entry of `units`.

    `narrowed` has the tightest bounds that were found, and is None if those show it to be infeasible.
    """

    model: Model
    reader: PyomoReader
    units: list[float]
    declared: Program
    narrowed: Program | None

    @cached_property
    def program(self) -> Program:
        """With declared bounds as declared, and derived ones only where there were none."""
        program = self.declared.copy()
        if self.narrowed is not None:
            for declared, derived in (
                (program.lower, self.narrowed.lower),
                (program.upper, self.narrowed.upper),
            ):
                declared[:] = [
                    old if math.isfinite(old) else new for old, new in zip(declared, derived, strict=True)
                ]
        return program

    def column_of(self, variable: str) -> int:
        return self.reader.column(self.model.variables[variable])

    def field_of(self, column: int, side: str = "upper") -> Path:
        """The setting that would bound a column."""
        known = self.reader.variables
        path = self.model.top.labels[id(known[column])][1] if column < len(known) else ("goal",)
        return (*path[:-1], "min") if side == "lower" and path[-1:] == ("max",) else path

    def missing_bound(self, column: int, side: str) -> Problem:
        path = self.field_of(column, side)
        if path[-1:] in (("min",), ("max",)):
            message = f"Nothing limits {item_name(path)}. Fill in {dotted(path)}."
        else:
            message = (
                "Nothing limits the value of this. Give a min and a max to the variables and flows in it."
            )
        return Problem(message, path, "blocker")

    def pyomo_model(self) -> Any:
        """With what Pyomo's transformations need: bounds, and rows that tie each option to its parent."""
        for variable, low, high in zip(
            self.reader.variables, self.program.lower, self.program.upper, strict=False
        ):
            if not variable.is_binary():
                variable.bounds = (low if math.isfinite(low) else None, high if math.isfinite(high) else None)
        self.model.top.tie_to_parents()
        return self.model.pyomo

    def with_ceilings(self) -> "Prepared":
        """With each size limited to the most that it could ever have to hold."""
        if self.narrowed is None:
            return self
        program = self.narrowed.copy()
        for ceiling in self.model.ceilings:
            column = self.reader.column(ceiling.variable)
            held = (program.upper[self.reader.column(amount)] for amount in ceiling.holds)
            program.upper[column] = min(
                program.upper[column], max(ceiling.least / self.units[column], program.lower[column], *held)
            )
        return self if program.upper == self.narrowed.upper else replace(self, narrowed=propagate(program))


def prepare(
    design: Design,
    tighten: bool = False,
    control: Control | None = None,
    hold: Hold | None = None,
    rescale: bool = False,
) -> Prepared:
    model = build(design, tighten, hold)
    reader = PyomoReader(model.pyomo, model.top.labels)
    reader.program.stages = {reader.column(variable): stage for variable, stage in model.stages}
    units = column_units(reader.program) if rescale else [1.0] * len(reader.program.names)
    declared = in_units(reader.program, units)
    prepared = Prepared(model, reader, units, declared, propagate(declared)).with_ceilings()
    if prepared.narrowed is None or not bounds.loose_columns(prepared.narrowed):
        return prepared
    return replace(prepared, narrowed=bounds.tighten(prepared.narrowed, control or Control())).with_ceilings()
