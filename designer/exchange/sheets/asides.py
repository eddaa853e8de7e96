"""What people put among the rows of a table: units, totals, section names and footnotes."""

import math
import re
from collections.abc import Collection
from contextlib import suppress

from designer.design.messages import quoted
from designer.design.typed_numbers import NumberError, read_number
from designer.exchange.sheets.blocks import Block
from designer.exchange.sheets.recognising import is_numeric, is_unit, names_units, suited_tables, unit_in
from designer.exchange.tables.cells import Cell, as_text, folded
from designer.exchange.tables.headings import column_key, plain, split_unit

_TOTAL = re.compile(
    r"\b(?:(?:sub|sous|grand|del|zwischen|gesamt|end) ?)?(?:tota(?:le?s?|li|ux|al|is)|subtotaal"
    r"|sums?|summ[ae]n?"
    r"|somme|somma|s[ou]ma|gesamt|insgesamt|(?:gesamt|teil)ergebnis|totalt|i alt|razem|ogółem|celkem|spolu"
    r"|összesen|yhteensä|toplam|ukupno|jumlah|итого|всего|сумма|σύνολο|المجموع|合計|合计|小計|小计|总计|總計|総計"
    r"|합계|소계|총계|average)\b"
)
_GROUPS = r"(?:raw )?materials|(?:by ?|final )?products|feeds|feedstocks|intermediates|utilities|processes"
_FILLERS = re.compile(
    rf"\b(?:{_GROUPS}|of|all|the|overall|g[eé]n[eé]rale?|geral|cost|purchases|sales|inputs?|outputs?|\d+)\b"
)
_REMARK = re.compile(
    r"[#*†]+ |```|(?:sources?|notes?|nb|remarks?|quelle|hinweis|fuente|fonte|nota)\s?:", re.IGNORECASE
)
_FOOTNOTE = re.compile(r"[*†¹²³]|\(?[\da]\) |(?:\S+ ){2,}\S+\.$")


def is_total(label: str) -> bool:
    """Whether the words can mean nothing else, as "Total condenser" can."""
    rest, count = _TOTAL.subn("", plain(split_unit(label)[0]))
    return label.strip() in ("Σ", "∑") or (count > 0 and not _FILLERS.sub("", rest).strip())


def take_units(block: Block) -> None:
    """A first row with no numbers and no name of its own gives the unit of each column."""
    for line in list(block.rows)[:1]:
        label = block.label_column
        name = block.text(line, label)
        cells = {at: cell for at, cell in block.rows[line].items() if at != label and at in block.headings}
        own = {at: cell for at, cell in cells.items() if as_text(cell).strip() != block.headings[at]}
        is_nameless = unit_in(name) in ("", "-", "–", block.headings[label])
        if any(map(is_numeric, own.values())):
            return
        if not (is_nameless or (names_units(name) and any(map(is_unit, own.values())))):
            return
        for column in block.headings:
            unit = own.get(column) or block.ledger.sheet.spans.get(block.place(line, column), "")
            if unit_in(unit).strip("-–"):
                block.units[column] = unit_in(unit)
        block.leave_row(line, "taken for the units of the columns")


def leave_asides(block: Block, items: Collection[str]) -> None:
    """A row that is named like one of `items`, which the design has, is that item."""
    tables = suited_tables(list(block.headings.values()))
    is_periods = column_key("periods", block.headings[block.label_column]) == "period"
    may_name_sums = tables[:1] in (["parameters"], ["settings"]) or block.ledger.sheet.is_ours
    last_full = max((line for line, row in block.rows.items() if len(row) > 1), default=0)
    lines, labels, known = list(block.rows), block.labels(), set(map(folded, items))
    above: list[int] = []
    group: list[int] = []
    has_ended = False
    for position, line in enumerate(lines):
        row = block.rows[line]
        label = labels[line] or as_text(next(iter(row.values()))).strip()
        is_alone = len(row) == 1 and len(block.headings) > 1
        if line > last_full and line - 1 not in labels and position:
            has_ended = True
        has_ended |= line > last_full > 0 and (len(label.split()) > 5 or bool(_FOOTNOTE.match(label)))
        if folded(label) in known:
            is_aside = False
        elif _is_sum(block, line, label, [group, above, lines[position + 1 :]], may_name_sums):
            block.leave_row(line, f"{quoted(label)} is a total, not an item; left out")
            group, has_ended = [], line >= last_full
            continue
        elif _REMARK.match(label):
            is_aside = not any(map(is_numeric, row.values())) and (is_alone or label[0] not in "#*†")
        else:
            is_sentence = ":" in label or len(label.split()) > 3 or bool(_FOOTNOTE.match(label))
            is_section = label.endswith(":") or bool(re.fullmatch(_GROUPS, plain(label)))
            is_aside = is_alone and not may_name_sums and (is_section or not labels[line])
            is_aside |= is_alone and has_ended and (is_sentence or (is_periods and not is_numeric(label)))
        if is_aside:
            block.leave_row(line, f"{quoted(label)} is not an item; left out")
        else:
            above.append(line)
            group.append(line)
    for column, heading in list(block.headings.items()):
        if is_total(heading) and folded(heading) not in known:
            block.leave_column(column, "is a total")


def _is_sum(block: Block, line: int, label: str, runs: list[list[int]], needs_proof: bool) -> bool:
    sheet, row = block.ledger.sheet, block.rows[line]
    numbers = [at for at, cell in row.items() if is_numeric(cell) or block.place(line, at) in sheet.faults]
    summed = [block.place(line, at) in sheet.sums for at in numbers]
    is_nameless = block.label_column not in row
    if is_total(label) and not needs_proof:
        return True
    if not (_TOTAL.search(plain(label)) or is_nameless):
        return bool(summed) and all(summed) and not needs_proof
    if any(summed) and (is_total(label) or not needs_proof):
        return True
    if needs_proof and not is_total(label):
        return False
    if plain(label).startswith("sub") or "subtotal" in plain(label):
        return True
    return any(len(run) > 1 and _adds_up(block, line, column, run) for column in numbers for run in runs)


def _adds_up(block: Block, line: int, column: int, run: list[int]) -> bool:
    total = _number(block.rows[line][column])
    parts = [_number(block.rows[each].get(column, 0)) for each in run]
    return total != 0 and math.isclose(total, math.fsum(parts), rel_tol=1e-6)


def _number(cell: Cell) -> float:
    with suppress(NumberError):
        return (read_number(cell.strip("$€£ ")) or 0) if isinstance(cell, str) else cell
    return 0
