"""Design files."""

import json
import os
import re
import secrets
import shutil
from contextlib import suppress
from pathlib import Path

from designer.design import limits
from designer.design.document import NewerFormat, as_filed, from_data, refuse_other_format
from designer.design.problems import DesignError
from designer.design.schema import Design, Source
from designer.design.text import decode, is_guessed, plain_lines
from designer.design.yaml.reader import read_tree, with_lines
from designer.design.yaml.retyping import retype
from designer.design.yaml.writer import block

DESIGN_SUFFIXES = (".yaml", ".yml", ".json")
_PLAIN_SPACES = str.maketrans("\u00a0\u3000", "  ")


def load(path: str | os.PathLike[str]) -> Design:
    """Reads a design file. Raises DesignError with every error in it, each with its item and line."""
    return loads(read_bytes(path))


def loads(content: str | bytes) -> Design:
    """Reads the text of a design file, or its bytes in any usual encoding."""
    if len(content) > limits.FILE_BYTES:
        raise DesignError(f"The file is larger than the limit of {limits.FILE_BYTES / 1e6:g} MB.")
    text = _tidied(decode(content) if isinstance(content, bytes) else plain_lines(content))
    tree = read_tree(text)
    try:
        design = from_data(tree)
    except DesignError as error:
        problems = sorted(with_lines(error.problems, tree), key=lambda problem: problem.line or len(text))
        raise type(error)(problems) from None
    if isinstance(content, bytes):
        design._source = Source(text, "\r\n" if b"\r\n" in content else "\n", is_guessed(content))
    else:
        design._source = Source(text)
    return design


def dumps(design: Design) -> str:
    """The design as YAML. One that came from a file keeps that file's comments, order and spacing."""
    data = as_filed(design)
    return retype(design._source.text, data) or block(data) or "{}\n"


def save(design: Design, path: str | os.PathLike[str]) -> None:
    """Writes the whole file or nothing, as UTF-8 YAML, or as JSON for a name that ends in .json."""
    target = Path(path)
    require_design_name(target)
    if os.path.isfile(target):
        try:
            refuse_other_format(read_tree(decode(read_bytes(target))))
        except DesignError as error:
            if isinstance(error, NewerFormat):
                raise DesignError(
                    f"{target.name} is from a newer version, so it is not overwritten."
                ) from None
    text = (
        json.dumps(as_filed(design), indent=2) + "\n" if target.suffix.lower() == ".json" else dumps(design)
    )
    write_atomically(target, text.replace("\n", design._source.newline).encode())


def stem_for(name: str, blank: str = "Design") -> str:
    """A name as part of a file's."""
    return re.sub(r"[^\w-]+", " ", name).strip()[:80] or blank


def require_design_name(path: Path) -> None:
    """Under these names it would not open again."""
    if path.suffix.lower() in (".pgsx", ".xlsx", ".csv", ".tsv"):
        raise DesignError(f"A design cannot be saved as {path.suffix}. End the name in .yaml or .json.")


def read_bytes(path: str | os.PathLike[str], limit: int = limits.FILE_BYTES) -> bytes:
    """A file's content, or just enough of it to show that it is too large."""
    try:
        with open(path, "rb") as file:
            return file.read(limit + 1)
    except (OSError, ValueError) as error:
        raise DesignError(f"{os.fspath(path)} cannot be read: {_reason(error)}.") from None


def write_atomically(path: Path, content: bytes) -> None:
    """Writes beside the file and then swaps, so that a crash or a full disk leaves the old one whole."""
    draft = None
    try:
        if path.is_char_device() or path.is_fifo():  # such as /dev/null, which a swap would replace
            path.write_bytes(content)
            return
        target = Path(os.path.realpath(path))
        if target.exists() and not os.access(target, os.W_OK):
            raise DesignError(f"{path} cannot be written: it is read-only.")
        draft = target.parent / f".designer-{secrets.token_hex(6)}.tmp"
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except DesignError:
        raise
    except (OSError, ValueError) as error:
        raise DesignError(f"{path} cannot be written: {_reason(error)}.") from None
    finally:
        if draft is not None:
            with suppress(OSError):
                draft.unlink()


def _reason(error: Exception) -> str:
    if isinstance(error, IsADirectoryError):
        return "it is a folder"
    return (getattr(error, "strerror", None) or str(error)).lower()


def _tidied(text: str) -> str:
    """Undoes what copying from a web page adds: no-break spaces, and the fence around a block of code.

    Tabs are taken for spaces when no line starts with a space, as their width cannot matter then.
    """
    if text.lstrip().startswith("```"):
        text = re.sub(r"(?m)^```.*", "", text)
    if "\u00a0" in text or "\u3000" in text:
        gaps = r"(?m)^[ \u00a0\u3000-]+|[:,][\u00a0\u3000]|(?<![ \u00a0\u3000])[ \u00a0\u3000]+$"
        text = re.sub(gaps, lambda gap: gap[0].translate(_PLAIN_SPACES), text)
    if "\n\t" in text and not re.search(r"(?m)^ [ \t]*[^#\s]", text):
        text = re.sub(r"(?m)^\t[ \t]*", lambda indent: indent[0].expandtabs(4), text)
    return text
