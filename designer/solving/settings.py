"""How to solve."""

import math
from dataclasses import dataclass

from designer.design.problems import DesignError, Problem
from designer.methods.catalogue import FORMS, METHODS, SEARCH_METHODS


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each of `basic_steps` names choices and equations to intersect; ("auto",) leaves it to a rule.

    `parts` are those of p-split. `solver` names one of Pyomo's, to use in place of our own choice.
    """

    method: str = "auto"
    form: str = "nested"
    relax: bool = False
    gap: float = 1e-4
    time_limit: float | None = None
    big_m: float | None = None
    basic_steps: tuple[tuple[str, ...], ...] = ()
    seed: int = 0
    cores: int = 2
    parts: int | None = None
    solver: str | None = None

    def validate(self) -> None:
        """Raises DesignError, with every setting that is out of range or that the method would not use."""
        faults = {
            f"'{self.method}' is not a method. There are: {', '.join(METHODS)}.": self.method not in METHODS,
            f"'{self.form}' is not a form. There are: {', '.join(FORMS)}.": self.form not in FORMS,
            "The gap must be from 0 to 1.": not 0 <= self.gap <= 1,
            "The time limit must be above 0.": self.time_limit is not None and not self.time_limit > 0,
            "M must be a finite number above 0.": self.big_m is not None and not 0 < self.big_m < math.inf,
            "The method auto uses no M. Choose big-m, or leave M out.": self.big_m is not None
            and self.method == "auto",
            "The seed must be from 0 to 2,000,000,000.": not 0 <= self.seed <= 2_000_000_000,
            "Only p-split has parts. Choose it, or leave them out.": self.parts is not None
            and self.method != "p-split",
            "The number of parts must be whole, and 1 or more.": self.parts is not None
            and (self.parts < 1 or self.parts % 1 > 0),
            f"{self.method} writes no single model to hand to a solver. Choose another method.": self.solver
            is not None
            and self.method in SEARCH_METHODS,
            "The seed cannot be passed to a named solver. Leave one of them out.": self.solver is not None
            and self.seed != 0,
            "At least one core is needed.": self.cores < 1,
        }
        if problems := [Problem(message) for message, is_wrong in faults.items() if is_wrong]:
            raise DesignError(problems)
