"""Values by period whose headings do not spell out both the material and the setting."""

import re
from collections.abc import Iterator, Mapping

from designer.exchange.sheets.blocks import Block
from designer.exchange.sheets.recognising import is_naming, is_numeric, names_units, unit_in
from designer.exchange.tables.cells import Cell, as_text
from designer.exchange.tables.columns import TRADE_KEYS
from designer.exchange.tables.draft import Grid
from designer.exchange.tables.headings import column_key, series_key, split_unit
from designer.exchange.tables.period_labels import LABEL

_DATED = re.compile(rf"(.*?)[\s:_(\[-]*(?<![^\W_])({LABEL})(?![^\W_])[)\]]?[\s:_-]*(.*)", re.I | re.DOTALL)
_LONGEST = 200


def dated_headings(headings: Mapping[int, Cell]) -> dict[int, tuple[str, str]]:
    """The period in each heading that has one, and the setting beside it: "2026", "Buy price 2026"."""
    found = {}
    texts = {column: as_text(cell).strip() for column, cell in headings.items()}
    for column, text in texts.items():
        if match := len(text) < _LONGEST and _DATED.fullmatch(text):
            setting = f"{match[1]} {match[3]}".strip()
            words = split_unit(setting)[0]
            if not words or column_key("periods", words) not in (None, "name", "period"):
                found[column] = (match[2], setting)
    counted = {column: text for column, text in texts.items() if text.isdecimal()}
    from_one = list(counted.values()) == [str(count + 1) for count in range(len(counted))]
    if not found and counted and from_one and is_naming(texts[min(texts)]):
        found = {column: (text, "") for column, text in counted.items()}
    return found if len({period for period, _ in found.values()}) > 1 else {}


def dated_columns(block: Block) -> dict[int, tuple[str, str]]:
    """As `dated_headings`, where the rest of the block shows that they are headings."""
    dated = dated_headings(block.headings)
    corner = block.headings[block.label_column]
    if not dated or block.label_column in dated:
        return {}
    settings = (column_key("periods", as_text(cell)) for row in block.rows.values() for cell in row.values())
    is_shown = is_naming(corner) or (not corner and _titled_setting(block))
    return dated if is_shown or any(key not in (None, "name", "period") for key in settings) else {}


def _titled_setting(block: Block) -> str:
    """The one setting that the table's title or corner, or else its sheet's name, speaks of."""
    for title in (block.title, block.headings[block.label_column], block.source):
        text, unit = split_unit(title[:_LONGEST])
        words = re.findall(r"[^\W_]+", text)
        pairs = (" ".join(words[at : at + 2]) for at in range(len(words)))
        found = {pair for pair in pairs if column_key("materials", pair) in TRADE_KEYS}
        if len(found) == 1:
            return found.pop() + (f" [{unit}]" if unit else "")
    return ""


def is_by_title(block: Block) -> bool:
    """Whether periods run down and materials across, under a title such as "Buy prices"."""
    keys = [column_key("periods", heading) for heading in block.headings.values()]
    return [key for key in keys if key] == ["period"] and len(keys) > 1 and bool(_titled_setting(block))


def spell_out_title(block: Block) -> None:
    setting, unit = split_unit(_titled_setting(block))
    for column, heading in block.headings.items():
        cells = [row[column] for row in block.rows.values() if column in row]
        if not column_key("periods", heading) and any(map(is_numeric, cells)):
            name, own = split_unit(heading)
            block.headings[column] = f"{name}: {setting}" + (f" [{own or unit}]" if own or unit else "")
    block.ledger.note(f"{block.source}: the values by period are each material's {setting.lower()}.")


def take_dated(block: Block) -> Iterator[Grid]:
    """A grid for each row, from the columns of periods. Only a table of other settings may remain."""
    dated, label, titled = dated_columns(block), block.label_column, _titled_setting(block)
    others = [column for column in block.headings if column not in dated and column != label]
    described = [column for column in others if not column_key("materials", block.headings[column])]
    for line in block.rows:
        name, setting, unit = block.text(line, label), "", ""
        for column in described:
            if names_units(block.headings[column]):
                unit = unit_in(block.take(line, column))
            elif column_key("periods", block.text(line, column)) not in (None, "name", "period"):
                setting = as_text(block.take(line, column))
        records: dict[str, dict[str, Cell]] = {period: {"period": period} for period, _ in dated.values()}
        units, cells = {}, [column for column in dated if column in block.rows[line]]
        for column in cells:
            period, own = dated[column]
            words = own if split_unit(own)[0] else setting
            key, row_unit = series_key(name, words or titled)
            if key is None:
                cause = "name the setting as in 'Ore: buy price', or put it in a title above the table"
                block.ledger.refuse(f"{block.source}, {block.row_name(line)}: {cause}")
                break
            if key in records[period]:
                block.ledger.refuse(f"{block.source}: the {block.column_name(column)} is there twice.")
            records[period][key] = block.take(line, column)
            block.take(line, label)
            units[list(records).index(period), key] = (
                unit or block.units.get(column) or split_unit(own)[1] or row_unit
            )
        if cells:
            places = [f"{block.row_name(line)} at {period}" for period in records]
            yield Grid("periods", list(records.values()), block.source, places, units=units)
    for column in [*dated, *described]:
        is_bare = column not in dated and not any(column in row for row in block.rows.values())
        if is_bare or any(block.place(line, column) in block.ledger.unread for line in block.rows):
            block.leave_column(column, "is neither a period nor a setting")
        else:
            del block.headings[column]
    if len(block.headings) == 1:
        block.headings.clear()
