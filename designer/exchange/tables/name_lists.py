"""Splits a cell into its entries, where a comma may part two names or lie inside one."""

import re
from collections.abc import Callable, Iterator

QUOTED = r"`(?:[^`]|``)*`"
_INSIDE = rf"{QUOTED}|\([^()]*\)|\[[^\[\];:]*\]"
_PART = re.compile(rf"(?:{_INSIDE}|[^;\n])+")
_PIECE = re.compile(rf"(?:{_INSIDE}|(?<=\d),(?=\d)|[^,])+")
_LOCANT = r"(?:\d+[a-zA-Z]?|[NOSPomp]\d?|[α-ω]|alpha|beta|cis|trans)['′’\"]*"
_ENDS_IN_LOCANT = re.compile(rf"(?:^|[- (]){_LOCANT}$")
_STARTS_WITH_LOCANTS = re.compile(rf"(?:{_LOCANT},)*{_LOCANT}-")
_MOST_PIECES = 8


def entries(text: str, is_known: Callable[[str], bool]) -> list[str]:
    parts = [part for part in _PART.findall(text) if part.strip()]
    return [
        entry.strip() for part in parts for entry in _split(part, is_known, len(parts) > 1) if entry.strip()
    ]


def _name(entry: str) -> str:
    return re.split("[:=]", entry)[0].strip()


def _split(part: str, is_known: Callable[[str], bool], has_semicolons: bool) -> Iterator[str]:
    pieces = _PIECE.findall(part)
    while pieces:
        ahead = pieces[:_MOST_PIECES]
        # Only the last piece of an entry can have a ratio.
        reach = next((at + 1 for at, piece in enumerate(ahead) if re.search("[:=`]", piece)), len(ahead))
        count = next((n for n in range(reach, 1, -1) if is_known(_name(",".join(ahead[:n])))), 1)
        while count < reach and _goes_on(
            ",".join(ahead[:count]), ",".join(ahead[count:reach]), is_known, has_semicolons
        ):
            count += 1
        yield ",".join(pieces[:count])
        del pieces[:count]


def _goes_on(left: str, right: str, is_known: Callable[[str], bool], has_semicolons: bool) -> bool:
    """As in N,N-Dimethylformamide and "Ethanol, anhydrous"."""
    left, word = left.strip(), right.strip()
    if _ENDS_IN_LOCANT.search(left) and _STARTS_WITH_LOCANTS.match(right):
        return True
    if not left or not word or "`" in word or is_known(left) or is_known(_name(word)):
        return False
    return has_semicolons or (left[0].isupper() and (word[0].islower() or bool(re.match(r"[\d.]+ ?%", word))))
