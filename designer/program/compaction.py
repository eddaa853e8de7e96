"""A linear program without its fixed columns, and without the rows that cannot bind."""

from dataclasses import dataclass

from designer.program.intervals import can_bind
from designer.program.model import Program, Row


@dataclass(frozen=True)
class Compacted:
    """`columns` gives, for each column of `program`, the one that it was in `whole`."""

    whole: Program
    program: Program
    columns: list[int]

    def expand(self, values: list[float]) -> list[float]:
        expanded = list(self.whole.lower)
        for column, value in zip(self.columns, values, strict=True):
            expanded[column] = value
        return expanded


def compact(whole: Program) -> Compacted:
    columns = [column for column, low in enumerate(whole.lower) if low < whole.upper[column]]
    place = {column: index for index, column in enumerate(columns)}

    def split(linear: dict[int, float]) -> tuple[dict[int, float], float]:
        constant = sum(
            weight * whole.lower[column] for column, weight in linear.items() if column not in place
        )
        return {place[column]: weight for column, weight in linear.items() if column in place}, constant

    program = Program(maximize=whole.maximize)
    for column in columns:
        program.add_column(
            whole.names[column], whole.lower[column], whole.upper[column], whole.integer[column]
        )
    program.stages = {place[column]: stage for column, stage in whole.stages.items() if column in place}
    program.objective, constant = split(whole.objective)
    program.offset = whole.offset + constant
    for row in whole.rows:
        if can_bind(row, whole.lower, whole.upper):
            linear, constant = split(row.linear)
            program.rows.append(Row(linear, row.lower - constant, row.upper - constant, None, row.name))
    return Compacted(whole, program, columns)
