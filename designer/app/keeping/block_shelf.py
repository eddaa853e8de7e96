"""The blocks that the palette offers beside a design's own: the library's, and those that the user keeps."""

import hashlib
from contextlib import suppress
from functools import cache
from pathlib import Path

from designer.app.keeping.folders import home
from designer.design import file
from designer.design.edits.block_files import block_in
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.resources import TEMPLATES


@cache
def library() -> dict[str, Design]:
    return _read(TEMPLATES / "blocks")


def kept() -> dict[str, Design]:
    return _read(home() / "blocks")


def keep(source: Design) -> None:
    with suppress(OSError):  # the write then says why
        (home() / "blocks").mkdir(parents=True, exist_ok=True)
    file.save(source, _path(block_in(source)))


def forget(block: str) -> None:
    with suppress(OSError):
        _path(block).unlink()


def _path(block: str) -> Path:
    """A block's name is any text, and a file's is not."""
    return home() / "blocks" / f"{hashlib.sha256(block.encode()).hexdigest()[:16]}.yaml"


def _read(folder: Path) -> dict[str, Design]:
    found = {}
    for path in sorted(folder.glob("*.yaml")):
        with suppress(DesignError):
            source = file.load(path)
            found[block_in(source)] = source
    return found
