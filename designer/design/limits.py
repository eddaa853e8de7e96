"""How large a design may be. Each limit is far above real use, and is held before the work that it guards."""

from designer.design.problems import DesignError, Problem

FILE_BYTES = 10_000_000
VALUES = 500_000
"""Keys and values in a document, counting what an alias stands for each time that it is used."""
CHARACTERS = 8_000_000
"""The length of all those keys and values together."""
NESTING = 100
"""Levels of the document. Each level of choices takes four."""
ALIASES = 2_000
EXPRESSION_LENGTH = 20_000
EXPRESSION_DEPTH = 100
TIME_POINTS = 10_000
ITEMS = 5_000
"""Names in the shared namespace, and qualities."""
VARIANTS = 2_000
"""Ways to build one process from its options."""
MODEL_VARIABLES = 500_000
PROBLEMS = 200
"""Errors that are listed for one file."""


def hold(values: int, depth: int = 0, aliases: int = 0, line: int | None = None) -> None:
    if depth > NESTING:
        message = f"The design is nested deeper than the limit of {NESTING} levels."
    elif aliases > ALIASES:
        message = f"The file has more than the limit of {ALIASES:,} YAML aliases."
    elif values > VALUES:
        counted = ", counting what its aliases stand for" if aliases else ""
        message = f"The design has more than the limit of {VALUES:,} keys and values{counted}."
    else:
        return
    raise DesignError(Problem(message, line=line))
