"""Pieces of the messages that name what is wrong."""

import bisect
import difflib
import re
import unicodedata
from collections.abc import Iterable

from designer.design.problems import Path, dotted

NOUNS = {
    "materials": "material",
    "processes": "process",
    "equipment": "equipment",
    "utilities": "utility",
    "choices": "choice",
    "variables": "variable",
    "parameters": "parameter",
    "instances": "block",
}
"""The sections whose names share one namespace."""
_NEIGHBOURS = 50
_OPPOSITES = [
    (re.compile(rf"\b(?:{one})\b"), re.compile(rf"\b(?:{other})\b"))
    for one, other in (
        (r"min\w*|\w*min|low(er|est)?|least", r"max\w*|\w*max|high(er|est)?|upper|most"),
        (r"buy\w*|bought|purchas\w+", r"sell\w*|sold|sales?"),
        (r"in|in(put|let|flow)\w*", r"out|out(put|let|flow)\w*"),
        (r"from|source", r"to|target"),
        (r"start\w*|begin\w*|initial|first", r"end|ends|stop|finish|final|last"),
        (r"import\w*", r"export\w*"),
        (r"hot|heat(er|ing)", r"cold|cool(er|ing)"),
        (r"gives?", r"takes?"),
        (r"top|above", r"bottoms?|below"),
        (r"before", r"after"),
        (r"on|true|yes", r"off|false|no"),
    )
]
_UNSEEN = str.maketrans("\u00a0\u202f\u2009", "   ", "\u00ad\u200b\u200e\u200f\u2060\ufeff")


def a(noun: str) -> str:
    return noun if noun == "equipment" else f"{'an' if noun[0] in 'aeio' else 'a'} {noun}"


def quoted(text: object) -> str:
    shown = " ".join(str(text).strip("\n").splitlines())
    return f"'{shown}'" if len(shown) <= 60 else f"'{shown[:57]}...'"


def listed(words: Iterable[str], last: str = "and") -> str:
    *first, final = words
    return f"{', '.join(first)} {last} {final}" if first else final


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence to append, with its leading space, or nothing."""
    by_lower = {name.lower(): name for name in known}
    if twin := next((name for name in by_lower.values() if _only_look_alike(word, name)), None):
        return f" It only looks like {quoted(twin)}: an accent or a space differs unseen. Type both anew."
    typed, word, candidates = word[:100], word.lower().strip()[:100], sorted(by_lower)
    if len(candidates) > 4 * _NEIGHBOURS:  # comparing with thousands of names would take seconds
        place = bisect.bisect(candidates, word)
        candidates = candidates[max(place - _NEIGHBOURS, 0) : place + _NEIGHBOURS]
    close = difflib.get_close_matches(word, candidates, n=1, cutoff=0.6)
    if close and are_opposites(typed, by_lower[close[0]]):
        # The word is then likely spelt as it was meant, so only a very near name is worth offering.
        others = [name for name in candidates if not are_opposites(typed, by_lower[name])]
        close = difflib.get_close_matches(word, others, n=1, cutoff=0.8)
    return f" Did you mean {quoted(by_lower[close[0]])}?" if close else ""


def are_opposites(first: str, second: str) -> bool:
    """Whether one name says min, buy or input where the other says max, sell or output."""
    names = [re.sub(r"[\W\d_]+|(?<=[a-z])(?=[A-Z])", " ", name).lower() for name in (first, second)]
    return any(
        {tuple(bool(side.search(name)) for side in pair) for name in names} == {(True, False), (False, True)}
        for pair in _OPPOSITES
    )


def _only_look_alike(first: str, second: str) -> bool:
    if first == second or (first.isascii() and second.isascii()):
        return False
    return _as_seen(first) == _as_seen(second)


def _as_seen(text: str) -> str:
    return unicodedata.normalize("NFC", text).translate(_UNSEEN)


def split_item(path: Path) -> tuple[str, Path]:
    """The item that a path lies in, as a user would call it, and the rest of the path."""
    item, rest = "", path
    if len(path) > 1 and path[0] in (*NOUNS, "impacts") and path[0] != "choices":
        item, rest = str(path[1]), path[2:]
    elif len(path) > 1 and isinstance(path[1], int) and path[0] in ("pipes", "rules", "equations"):
        item, rest = f"{str(path[0])[:-1].capitalize()} {path[1] + 1}", path[2:]
    elif len(path) > 1 and isinstance(path[1], int) and path[0] == "batches":
        item, rest = f"Pinned batch {path[1] + 1}", path[2:]
    elif len(path) > 1 and path[0] == "scenarios":
        item, rest = f"Scenario {path[1]}", path[2:]
    elif len(path) > 1 and path[0] == "blocks":
        item, rest = f"the block {path[1]}", path[2:]
    elif len(path) > 1 and path[0] == "sliders":
        item, rest = f"the slider for {path[1]}", path[2:]
    elif len(path) > 1 and path[0] == "uncertain":
        item, rest = f"the spread of {path[1]}", path[2:]
    while len(rest) > 1 and rest[0] == "choices":
        taken = 4 if len(rest) > 3 and rest[2] == "options" else 2
        item, rest = dotted(filter(None, (item, *rest[1:taken:2]))), rest[taken:]
    return item, rest


def item_name(path: Path) -> str:
    return split_item(path)[0] or "The design"


def setting_words(path: Path) -> str:
    """Such as "buy price of Ore", for someone who has not seen the file's keys."""
    item, rest = split_item(path)
    words = [f"no. {key + 1}" if isinstance(key, int) else key for key in rest]
    if words[-2:] == ["cost", "fixed"]:
        words[-2:] = ["fixed cost"]
    elif words[-2:-1] == ["cost"]:
        words[-1] = words[-1].replace("_", " ")
    return f"{' '.join(words)} of {item}" if item and words else setting_name(path)


def setting_name(path: Path) -> str:
    """Such as "buy.price of Ore"."""
    item, rest = split_item(path)
    setting = "".join(f" no. {key + 1}" if isinstance(key, int) else f".{key}" for key in rest).lstrip(".")
    return f"{setting} of {item}" if item and setting else item or setting or "the design"


def letter_of(index: int) -> str:
    """A sweep's designs go by letter, as a number would be taken for a rank."""
    lap, place = divmod(index, 26)
    return chr(ord("A") + place) + (str(lap + 1) if lap else "")
