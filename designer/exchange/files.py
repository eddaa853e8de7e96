"""Reading the files that users name, within a limit."""

import os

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
