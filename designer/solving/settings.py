"""How to solve."""

import math
from dataclasses import dataclass

from designer.design.problems import DesignError, Problem
from designer.methods.catalogue import FORMS, METHODS


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Each of `basic_steps` names choices and equations to intersect; ("auto",) leaves it to a rule."""

    method: str = "auto"
    form: str = "nested"
    relax: bool = False
    gap: float = 1e-4
    time_limit: float | None = None
    big_m: float | None = None
    basic_steps: tuple[tuple[str, ...], ...] = ()
    seed: int = 0
    cores: int = 2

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
            "At least one core is needed.": self.cores < 1,
        }
        if problems := [Problem(message) for message, is_wrong in faults.items() if is_wrong]:
            raise DesignError(problems)
