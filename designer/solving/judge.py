"""What makes a solver's point an answer."""

from designer.design.problems import Problem
from designer.design.schema import Design
from designer.result import Result
from designer.solving.prepare import Prepared
from designer.solving.readback import read_back
from designer.solving.tidy import tidy
from designer.solving.verify import appraise, violations


class Judge:
    """For one design and its own goal. A subclass's results have as objective what its program aims at."""

    def __init__(self, design: Design) -> None:
        self.design = design

    def read(self, prepared: Prepared, point: list[float]) -> Result:
        """Raises ExpressionError if the objective has no value there."""
        return appraise(self.design, read_back(prepared, point))

    def faults(self, result: Result) -> list[Problem]:
        return violations(self.design, result)

    def tidy(self, result: Result) -> Result:
        return tidy(self.design, result)
