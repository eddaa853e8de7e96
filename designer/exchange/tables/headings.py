"""Which column a heading means, whatever its letter case, spacing and unit."""

import re
from contextlib import suppress
from functools import cache, lru_cache

from designer.design.measures import parse_measure
from designer.design.parser import parse_path
from designer.design.shape import design_shape
from designer.design.syntax import spell
from designer.exchange.tables.columns import TRADE_KEYS
from designer.exchange.tables.listing import COLUMNS

_UNIT = re.compile(r"\s*(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\))\s*$")
_BARE_UNIT = re.compile(r"(?:,\s*|\s+in\s+|\s+(?=\S*[$€£¥]|\w+/))(\S+)\s*$")
_SYNONYMS = {"minimum": "min", "maximum": "max", "storage": "tank", "costs": "cost", "prices": "price"}
_PERIOD = (
    *("period", "periods", "time", "t", "time point", "date", "year", "years", "jahr", "année", "año"),
    *("quarter", "month", "week", "day", "hour"),
)
_SECTION_OF = {
    "limit": "utilities",
    "price": "utilities",
    "availability": "processes",
    "series": "parameters",
}
_WIDE_BRACKETS = str.maketrans("（）［］", "()[]")
_GAP = r"[\s._:-]+"
_LONGEST = 500


def split_unit(heading: str) -> tuple[str, str]:
    unit = _UNIT.search(heading.translate(_WIDE_BRACKETS)) if len(heading) < _LONGEST else None
    if unit:
        return heading[: unit.start()], unit[1] or unit[2] or ""
    bare = _BARE_UNIT.search(heading) if len(heading) < _LONGEST else None
    return (heading[: bare.start()], bare[1]) if bare and parse_measure(bare[1]) else (heading, "")


@lru_cache(maxsize=20_000)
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


@lru_cache(maxsize=50_000)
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


def series_key(label: str, setting: str) -> tuple[str | None, str]:
    """The key and unit of a row of values by period. `setting` serves if the label names only a material."""
    name, unit = split_unit(label)
    key = column_key("periods", label)
    if key in (None, "name", "period", *TRADE_KEYS):
        if unit in ("s", "l", "g") or not parse_measure(unit):  # Water (l) is a name
            name, unit = label, ""
        words, other = split_unit(setting)
        key, unit = _series_key(f"{name}: {words}") if name and words else None, unit or other
    return key, unit


def _series_key(heading: str) -> str | None:
    """Reads "Ore: buy price", and likewise "Ore.buy.price" "Steam limit", "load series" and a path."""
    with suppress(ValueError):
        if (
            heading.startswith("processes.")
            and design_shape().at(path := parse_path(heading)).kind == "series"
        ):
            return spell(path)
    gaps = list(re.finditer(_GAP, heading))
    for gap in gaps[-2:-1]:
        key = _keys("materials").get(plain(heading[gap.end() :]))
        if gap.start() and key in TRADE_KEYS:
            return spell(("materials", heading[: gap.start()], *str(key).split(".")))
    for gap in gaps[-1:]:
        if gap.start() and (word := plain(heading[gap.end() :])) in _SECTION_OF:
            return spell((_SECTION_OF[word], heading[: gap.start()], word)[: 2 if word == "series" else 3])
    return None
