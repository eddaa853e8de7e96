"""A design's GDP as a Program, with the bounds that can be derived."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from designer.builder.model import build
from designer.builder.plant import Hold, Model
from designer.design.messages import item_name
from designer.design.problems import Path, Problem, dotted
from designer.design.schema import Design
from designer.program.fixed_values import put_in_fixed_values, take_fixed_terms
from designer.program.from_pyomo import PyomoReader
from designer.program.magnitudes import has_size
from designer.program.model import Program
from designer.program.outcome import Control
from designer.program.propagation import propagate
from designer.program.scaling import Units, in_units, units_for
from designer.solving import bounds

NOISE = 1e-7
"""In the solver's units, a value below this is a rounding error."""


@dataclass
class Prepared:
    """`declared` has only the user's bounds, and is in `units`.

    `narrowed` has the tightest bounds that were found, and is None if those show it to be infeasible.
    """

    model: Model
    reader: PyomoReader
    units: Units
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

    def in_design_terms(self, values: list[float], noise: float = NOISE) -> list[float]:
        """A solver's point within the user's bounds, and without its rounding errors about zero."""
        program = self.declared
        return [
            min(max(0.0 if abs(value) < noise else value, low), high) * unit
            for value, low, high, unit in zip(
                values, program.lower, program.upper, self.units.columns, strict=False
            )
        ]

    def suits(self, point: list[float]) -> bool:
        """Whether an answer's amounts, and its money, are plainly of a handy size in these units."""
        amounts = [value / unit for value, unit in zip(point, self.units.columns, strict=True)]
        sizes = filter(has_size, map(abs, [*amounts, *self.declared.objective.values()]))
        return all(1e-2 <= size <= 1e6 for size in sizes)

    def in_units(self, units: Units, control: Control, keep_terms_rows: bool = False) -> "Prepared":
        declared = in_units(self.reader.program, units, keep_terms_rows)
        prepared = Prepared(self.model, self.reader, units, declared, propagate(declared)).with_ceilings()
        if prepared.narrowed is None or not bounds.loose_columns(prepared.narrowed):
            return prepared
        return replace(prepared, narrowed=bounds.tighten(prepared.narrowed, control)).with_ceilings()

    def unscaled(self) -> "Prepared":
        """In the design's own units, with the bounds that were found in the solver's."""
        declared, narrowed = self.reader.program, self.narrowed
        if narrowed is not None:
            lower, upper = (
                [bound * unit for bound, unit in zip(side, self.units.columns, strict=True)]
                for side in (narrowed.lower, narrowed.upper)
            )
            narrowed = declared.copy(lower=lower, upper=upper)
        return Prepared(self.model, self.reader, Units([1.0] * len(declared.names)), declared, narrowed)

    def column_of(self, variable: str) -> int:
        return self.reader.column(self.model.variables[variable])

    def field_of(self, column: int, side: str = "upper") -> Path:
        """The setting that would bound a column."""
        known = self.reader.variables
        path = self.model.top.labels[id(known[column])][1] if column < len(known) else ("goal",)
        return (*path[:-1], "min") if side == "lower" and path[-1:] == ("max",) else path

    def missing_bound(self, column: int, side: str) -> Problem:
        path = self.field_of(column, side)
        if path[-1:] in (("min",), ("max",), ("limit",)):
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
        program, units = self.narrowed.copy(), self.units.columns
        for ceiling in self.model.ceilings:
            column = self.reader.column(ceiling.variable)
            held = [program.upper[each] * units[each] for each in map(self.reader.column, ceiling.holds)]
            needed = ceiling.needed(held) / units[column]
            program.upper[column] = min(program.upper[column], max(needed, program.lower[column]))
        return self if program.upper == self.narrowed.upper else replace(self, narrowed=propagate(program))


def prepare_scaled(
    design: Design,
    tighten: bool = False,
    control: Control | None = None,
    hold: Hold | None = None,
    keep_terms_rows: bool = False,
    events: Sequence[int] | None = None,
) -> Prepared:
    """In the units that suit a solver."""
    model = build(design, tighten, hold, events=events)
    return scaled(model, read(model), control, keep_terms_rows)


def read(model: Model) -> PyomoReader:
    reader = PyomoReader(model.pyomo, model.top.labels)
    reader.program.stages = {reader.column(variable): stage for variable, stage in model.stages}
    reader.program.running_totals = [list(map(reader.column, each)) for each in model.running_totals if each]
    if model.tighten:
        take_fixed_terms(reader.program)
    put_in_fixed_values(reader.program, in_terms=model.tighten)
    return reader


def scaled(
    model: Model, reader: PyomoReader, control: Control | None = None, keep_terms_rows: bool = False
) -> Prepared:
    program = reader.program
    as_written = Prepared(model, reader, Units([1.0] * len(program.names)), program, program)
    return as_written.in_units(units_for(program), control or Control(), keep_terms_rows)


def prepare(design: Design, tighten: bool = False, control: Control | None = None) -> Prepared:
    """In the design's own units."""
    return prepare_scaled(design, tighten, control).unscaled()
