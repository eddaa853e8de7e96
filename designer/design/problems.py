"""What can be wrong with a design, in the user's words."""

from collections.abc import Container, Iterable
from dataclasses import dataclass
from typing import Literal

Path = tuple[str | int, ...]
"""Keys from the top of the document to a setting, such as ("materials", "C", "sell", "min")."""

Severity = Literal["error", "blocker", "warning"]
"""An error makes a file broken. A blocker stops a solve, but the design can be edited and saved."""


def dotted(path: Iterable[str | int]) -> str:
    return ".".join(str(key) for key in path)


def lies_in(path: Path, parts: Container[Path]) -> bool:
    return any(path[:length] in parts for length in range(1, len(path) + 1))


@dataclass(frozen=True)
class Problem:
    message: str
    path: Path = ()
    severity: Severity = "error"
    line: int | None = None

    def __str__(self) -> str:
        where = [dotted(self.path)] if self.path else []
        if self.line is not None:
            where.append(f"line {self.line}")
        return f"{self.message} ({', '.join(where)})" if where else self.message


class DesignError(ValueError):
    """Bad input, with every problem that was found."""

    def __init__(self, problems: str | Problem | Iterable[Problem]) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)
