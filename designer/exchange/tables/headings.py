"""Which column a heading means, whatever its letter case, spacing and unit."""

import re
from functools import cache

from designer.design.syntax import spell
from designer.exchange.tables.columns import TRADE_KEYS
from designer.exchange.tables.listing import COLUMNS

_UNIT = re.compile(r"\s*(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))\s*$")
_SYNONYMS = {"minimum": "min", "maximum": "max", "storage": "tank", "costs": "cost", "prices": "price"}
_PERIOD = ("period", "time", "t", "time point", "year", "month", "week", "day", "hour")
_GAP = r"[\s._:-]+"
_LONGEST = 500


def split_unit(heading: str) -> tuple[str, str]:
    unit = _UNIT.search(heading) if len(heading) < _LONGEST else None
    return (heading[: unit.start()], unit[1] or unit[2] or "") if unit else (heading, "")


def plain(heading: str) -> str:
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", heading).casefold())
    return " ".join(_SYNONYMS.get(word, word) for word in words)


@cache
def _keys(table: str) -> dict[str, str]:
    keys: dict[str, str] = {}
    for column in COLUMNS[table]:
        keys |= {plain(word): column.key for word in column.aliases}
        if column.kind != "name":
            keys[plain(column.key)] = column.key
    return keys | {plain(column.title): column.key for column in COLUMNS[table]}


def column_key(table: str, heading: str) -> str | None:
    """In the table by period, the key "name" and the keys of buying and selling belong to its long form,
    which has a row for each material and period."""
    words = split_unit(heading)[0].strip()
    if table != "periods":
        return _keys(table).get(plain(words))
    if plain(words) in _PERIOD:
        return "period"
    if (key := _keys("materials").get(plain(words))) in ("name", *TRADE_KEYS):
        return key
    return _series_key(words) if len(words) < _LONGEST else None


def _series_key(heading: str) -> str | None:
    """Reads "Ore: buy price", and likewise "Ore.buy.price" and "Steam limit"."""
    gaps = list(re.finditer(_GAP, heading))
    for gap in gaps[-2:-1]:
        key = _keys("materials").get(plain(heading[gap.end() :]))
        if gap.start() and key in TRADE_KEYS:
            return spell(("materials", heading[: gap.start()], *str(key).split(".")))
    for gap in gaps[-1:]:
        if gap.start() and (word := plain(heading[gap.end() :])) in ("limit", "price"):
            return spell(("utilities", heading[: gap.start()], word))
    return None
