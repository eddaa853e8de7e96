"""Between the text of a cell and the setting that it stands for."""

import re
import unicodedata
from collections.abc import Callable, Collection
from functools import lru_cache
from typing import Any

from designer.design.syntax import spell
from designer.exchange.tables.name_lists import QUOTED, entries

Cell = str | float | bool
"""A workbook's numbers stay numbers, so that no decimal mark has to be guessed."""

ReadNumber = Callable[[Cell], Any]

BY_PERIOD = "by period"
YES = frozenset(["yes", "y", "true", "x", "1", "ja", "oui", "si", "sí", "wahr", "vrai"])
NO = frozenset(["no", "n", "false", "0", "none", "nein", "non", "falsch", "faux", "-"])

_PAIR = re.compile(rf"({QUOTED}|[^:=]+)\s*(?:[:=](.*))?", re.DOTALL)


@lru_cache(maxsize=20_000)
def folded(text: str) -> str:
    """Text as it is compared when letter case and spacing do not count."""
    return " ".join(unicodedata.normalize("NFC", text).casefold().split())


def known_as(name: str, names: Collection[str]) -> str | None:
    """The name itself, or the only one that differs from it just in letter case or spacing."""
    if name in names:
        return name
    wanted = folded(name)
    alike = [other for other in names if folded(other) == wanted]
    return alike[0] if len(alike) == 1 else None


def as_text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value)


def _quote(name: Any) -> str:
    name = as_text(name)
    return spell([name]) if re.search(r"[;,:=`\n()]|^\s|\s$", name) else name


def _unquote(text: str) -> str:
    text = text.strip()
    return text[1:-1].replace("``", "`") if re.fullmatch(QUOTED, text) else text


def _entries(text: str, known: Collection[str]) -> list[str]:
    return entries(text, lambda name: known_as(name, known) is not None)


def show_names(written: Any) -> str:
    names = written if isinstance(written, list | dict) else [written]
    return "; ".join(_quote(name) for name in names)


def read_names(text: str, known: Collection[str]) -> list[str]:
    return [_unquote(entry) for entry in _entries(text, known)]


def show_streams(written: dict[str, Any]) -> str:
    ratios = {name: each.get("ratio") if isinstance(each, dict) else each for name, each in written.items()}
    return "; ".join(
        _quote(name) if ratio is None else f"{_quote(name)}: {as_text(ratio)}"
        for name, ratio in ratios.items()
    )


def read_streams(text: str, read_number: ReadNumber, known: Collection[str]) -> dict[str, Any]:
    """The text "A: 0.5; B" gives a ratio of 0.5 for A, and none for B."""
    ratios: dict[str, Any] = {}
    for entry in _entries(text, known):
        pair = _PAIR.fullmatch(entry)
        if pair is None:
            raise ValueError(f"'{entry}' has no material; write streams as in 'Feed: 1; Water: 0.5'")
        name = _unquote(pair[1])
        if name in ratios:
            raise ValueError(f"'{name}' is listed twice")
        ratios[name] = read_number(pair[2]) if (pair[2] or "").strip() else None
    return ratios


def show_lines(written: Any) -> str:
    return "; ".join(line.strip() for line in ([written] if isinstance(written, str) else written))


def read_lines(text: str) -> list[str]:
    """Entries are set apart by semicolons, since an if/then entry has several lines of its own."""
    return [line.strip() for line in re.findall(rf"(?:{QUOTED}|[^;])+", text) if line.strip()]


def read_flag(text: str) -> bool:
    if folded(text) not in YES | NO:
        raise ValueError(f"'{text}' is neither yes nor no")
    return folded(text) in YES
