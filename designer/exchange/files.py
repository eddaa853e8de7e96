"""Checks on the files that users name."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from designer.design.problems import DesignError
from designer.design.text import decode, is_guessed


def require_size(name: object, size: int, limit: int) -> None:
    if size > limit:
        raise DesignError(f"{name} is larger than the limit of {limit / 1e6:g} MB.")


def encoding_notes(name: object, content: bytes) -> list[str]:
    """No file says which code page it is in, so the user is shown a word by which to tell."""
    word = re.search(r"\w{0,20}[^\x00-\x7f]\w{0,20}", decode(content)) if is_guessed(content) else None
    if word is None:
        return []
    return [f"{name} was read as Western European text. If '{word[0]}' looks wrong, save it as UTF-8."]


def require_writable(path: Path, sources: Iterable[Path] = ()) -> None:
    """Finds the usual faults before a long solve, rather than after it."""
    if any(os.path.realpath(path) == os.path.realpath(source) for source in sources):
        raise DesignError(f"{path} is being read, so it is not overwritten. Name another file to write.")
    if str(path) == "-":
        raise DesignError("Name a file to write, not '-'.")
    if os.path.isdir(path):
        raise DesignError(f"{path} cannot be written: it is a folder. Name a file in it.")
    if not os.path.isdir(path.parent):
        raise DesignError(f"{path} cannot be written: there is no folder {path.parent}.")
