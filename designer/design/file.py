"""Design files."""

import os
from pathlib import Path

from designer.design.document import from_data
from designer.design.problems import DesignError
from designer.design.schema import Design
from designer.design.text import decode, plain_lines
from designer.design.yaml_reader import read_tree
from designer.design.yaml_writer import block


def loads(content: str | bytes) -> Design:
    return from_data(read_tree(decode(content) if isinstance(content, bytes) else plain_lines(content)))


def load(path: str | os.PathLike[str]) -> Design:
    try:
        return loads(Path(path).read_bytes())
    except OSError as error:
        raise DesignError(f"{path} cannot be read: {error.strerror}.") from None


def dumps(design: Design) -> str:
    return block({"format": 1} | design.to_data())


def save(design: Design, path: str | os.PathLike[str]) -> None:
    Path(path).write_text(dumps(design), encoding="utf-8")
