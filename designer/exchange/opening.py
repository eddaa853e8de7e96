"""Opens whatever a design may come in: its own file, or one from P-graph Studio."""

import os
from pathlib import Path, PurePath

from designer.design.file import load, loads, read_bytes
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.exchange.files import require_size

PGRAPH_BYTES = 30_000_000


def is_foreign(name: str | os.PathLike[str]) -> bool:
    """Whether a design opened from this file must be saved under another name."""
    return PurePath(name).suffix.lower() == ".pgsx"


def open_any(path: str | os.PathLike[str]) -> tuple[Design, tuple[str, ...]]:
    """The design in a file, and a note for each thing in the file that could not be carried over."""
    if is_foreign(path):
        return open_bytes(read_bytes(path, PGRAPH_BYTES), Path(path).name)
    if PurePath(path).suffix.lower() in (".csv", ".tsv", ".xlsx"):
        raise DesignError(f"{path} holds tables, not a design. Import it to make one (designer import).")
    return load(path), ()


def open_bytes(content: bytes, name: str) -> tuple[Design, tuple[str, ...]]:
    """As `open_any`, for an upload with that file name."""
    if not is_foreign(name):
        return loads(content), ()
    from designer.exchange.pgraph.reading import read_pgraph

    require_size(name, len(content), PGRAPH_BYTES)
    return read_pgraph(content, PurePath(name).stem)
