"""Checks on the files that users name."""

import os
from collections.abc import Iterable
from pathlib import Path

from designer.design.problems import DesignError


def require_size(name: object, size: int, limit: int) -> None:
    if size > limit:
        raise DesignError(f"{name} is larger than the limit of {limit / 1e6:g} MB.")


def read_limited(path: str | os.PathLike[str], limit: int) -> bytes:
    try:
        with open(path, "rb") as file:
            content = file.read(limit + 1)
    except OSError as error:
        raise DesignError(f"{path} cannot be read: {error.strerror}.") from None
    require_size(path, len(content), limit)
    return content


def require_writable(path: Path, sources: Iterable[Path]) -> None:
    """Finds the usual faults before a long solve, rather than after it."""
    if any(os.path.realpath(path) == os.path.realpath(source) for source in sources):
        raise DesignError(f"{path} is being read, so it is not overwritten. Name another file after -o.")
    if os.path.isdir(path):
        raise DesignError(f"{path} cannot be written: it is a folder. Name a file in it.")
    if not os.path.isdir(path.parent):
        raise DesignError(f"{path} cannot be written: there is no folder {path.parent}.")
