"""A stoichiometry matrix: materials against processes, either way round, with inputs negative."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from designer.design.messages import listed, quoted
from designer.exchange.sheets.asides import is_total
from designer.exchange.sheets.blocks import Block
from designer.exchange.sheets.recognising import is_numeric, suited_tables
from designer.exchange.sheets.years import dated_headings
from designer.exchange.tables.cells import Cell, as_text, folded
from designer.exchange.tables.draft import Grid
from designer.exchange.tables.headings import column_key, plain, split_unit

_NEGATIVE = re.compile(r"[-−–－](.*)|(.*\d) ?[-−–]|\(([\d.,]+)\)")
_TITLE = re.compile(r"stoich|matri[xc]|recipe|yield|coefficient|balance", re.IGNORECASE)
_CORNER = re.compile(r"|components?|species|chemicals?|streams?|items?|reactions?|\w+ (process|material)\w*")
_PROPERTY = re.compile(
    r"[%°#]|^(no|nr|id)\W*$|\b(point|temp\w*|enthalpy|formation|molar|weight|density|change|delta|margin"
    r"|net|balance|check|charge|trend|growth|npv|profit|price|cost)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Matrix:
    """`block` has a material in each row, and `processes` are its columns of ratios."""

    block: Block
    processes: list[int]


def _sign(cell: Cell) -> int:
    text = as_text(cell).strip()
    return 0 if not text.strip("-−–0., ") else -1 if _NEGATIVE.fullmatch(text) else 1


def _size(cell: Cell) -> Cell:
    if not isinstance(cell, str):
        return abs(cell)
    negative = _NEGATIVE.fullmatch(cell.strip())
    return "".join(negative.groups("")).strip() if negative else cell.strip().lstrip("+ ")


def _setting_of(text: str) -> str:
    """The one table, of materials and processes, that has a column of this name."""
    tables = [table for table in ("materials", "processes") if column_key(table, text) not in (None, "name")]
    return tables[0] if len(tables) == 1 else ""


def _is_name(text: str) -> bool:
    is_known = column_key("materials", text) or column_key("processes", text)
    return bool(text) and not is_known and not is_total(text)


def _mixed(lines: Iterable[Iterable[Cell]]) -> list[bool]:
    return [{-1, 1} <= set(map(_sign, cells)) for cells in lines]


def as_matrix(
    block: Block, materials: Collection[str] = (), processes: Collection[str] = ()
) -> Matrix | None:
    """A column of signed numbers may as well be a boiling point, so something else must speak for it."""
    label, labels = block.label_column, block.labels()
    corner = block.headings[label]
    tables = suited_tables(list(block.headings.values()))
    suits = {"materials", "processes"} & set(tables) if tables else _CORNER.fullmatch(plain(corner))
    if not suits and (plain(corner) not in ("process", "material") or {"periods", "streams"} & set(tables)):
        return None
    lines = [line for line, text in labels.items() if _is_name(text)]
    dated, core = dated_headings(block.headings), {}
    for column, heading in block.headings.items():
        cells = [cell for line in lines if _sign(cell := block.rows[line].get(column, ""))]
        is_free = column != label and column not in dated and _is_name(heading)
        if (
            is_free
            and not _PROPERTY.search(heading)
            and 2 * sum(is_numeric(_size(c)) for c in cells) >= len(cells) > 0
        ):
            core[column] = cells
    down = _mixed(core.values())
    across = _mixed([block.rows[line].get(column, "") for column in core] for line in lines)
    if not any(down + across):
        return None
    crossing = {_setting_of(text) for line, text in labels.items() if core.keys() & block.rows[line].keys()}
    beside = {_setting_of(heading) for heading in block.headings.values()}
    heads, sides = {folded(block.headings[at]) for at in core}, {folded(labels[line]) for line in lines}
    known_materials, known_processes = set(map(folded, materials)), set(map(folded, processes))
    votes = (
        ("materials" in beside or "processes" in crossing)
        - ("processes" in beside or "materials" in crossing),
        len(sides & known_materials | heads & known_processes)
        - len(heads & known_materials | sides & known_processes),
        (tables == ["materials"]) - (tables == ["processes"]),
        sum(down) / len(down) - sum(across) / len(across),
    )
    has_materials_down = next((vote > 0 for vote in votes if vote), True)
    has_one = any(as_text(_size(cell)) == "1" for cells in core.values() for cell in cells)
    balanced = down if has_materials_down else across
    is_sure = has_one or crossing - {""} or sum(balanced) > 1 or _TITLE.search(block.title + block.source)
    if not any(balanced) or not (is_sure or heads & (known_processes | known_materials) or not corner):
        return None
    if has_materials_down:
        return Matrix(block, [column for column in core if _is_process(block, column, core[column])])
    turned = block.turned()
    return Matrix(turned, [line for line in lines if line in turned.headings])


def _is_process(block: Block, column: int, cells: list[Cell]) -> bool:
    """A column with no input would make things from nothing, so it has to look like a process."""
    settings = (line for line, text in block.labels().items() if _setting_of(text) == "processes")
    is_source = [as_text(cell).strip() for cell in cells] == ["1"]
    has_input = any(_sign(cell) < 0 or not is_numeric(cell) for cell in cells)  # a slip is then refused
    return has_input or is_source or any(column in block.rows[line] for line in settings)


def take_matrix(matrix: Matrix) -> list[Grid]:
    """The processes and their streams. What remains of the block is a table of materials."""
    block, label = matrix.block, matrix.block.label_column
    names = {at: block.headings[at] for at in matrix.processes if at in block.headings}
    processes: dict[int, dict[str, Cell]] = {column: {"name": name} for column, name in names.items()}
    streams: list[dict[str, Cell]] = []
    places, units = [], {}
    for line, text in block.labels().items():
        if (key := column_key("processes", text)) and key != "name":
            block.take(line, label)
            for index, (column, process) in enumerate(processes.items()):
                if key in process:
                    block.ledger.refuse(f"{block.source}: {quoted(text)} is given twice for {names[column]}.")
                process[key], units[index, key] = block.take(line, column), split_unit(text)[1]
            del block.rows[line]
            continue
        for column, name in names.items():
            if sign := _sign(cell := block.take(line, column)):
                side = "in" if sign < 0 else "out"
                streams.append({"process": name, "side": side, "name": text, "ratio": _size(cell)})
                places.append(f"{block.row_name(line)} for {name}")
    columns = [block.column_name(column) for column in names]
    block.headings = {at: text for at, text in block.headings.items() if at not in names} | {
        label: "Material"
    }
    shown = listed(
        [*map(quoted, list(names.values())[:8]), *(["more"] if len(names) > 8 else [])] or ["none"]
    )
    block.ledger.note(f"{block.source}: read as a matrix with inputs negative. Its processes are {shown}.")
    return [
        Grid("processes", list(processes.values()), block.source, columns, units=units),
        Grid("streams", streams, block.source, places),
    ]
