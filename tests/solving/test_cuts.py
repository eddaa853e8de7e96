import pytest

from designer.design.file import loads
from designer.solving.pipeline import solve_here

STEEP = """
variables: {x: {min: -4, max: 5}, y: {min: -3, max: 4}, p: {min: -1000, max: 1000}}
equations:
  - |
    p := (y - 3) ^ 3 / 10
    if p - 1 <= 0.513 and x - 2 <= 3.013 then
      if not 1 - p >= 0.513 or p >= 2.013 then
        p := (4 - y) ^ 3 / 10
      else if abs(p) <= 3.013 and 1 - p >= 4.013 then
        p := min(x, 3 * y)
      end
    else
      if 4 * p + (p - 3) <= 2.013 and 3 - x + 2 * y <= 3.013 then
        p := exp((2 - y) / 8)
      else
        p := ln(1 + y ^ 2)
      end
    end
    if 2 - p + 2 * x >= 2.013 then
      if not p >= 1.013 or 1 - x + p <= 1.013 then
        p := y - 3
      else
        p := p - 1 - (4 - x)
      end
    end
choices: {c: {options: {o0: {equations: [y >= 0.513]}, o1: {equations: [4 - y >= 3.013]}}}}
goal: {minimize: 4 * x - (y - 3) + p}
"""


def test_no_cut_removes_the_optimum():
    # At x = -4 and y = -1.3112, where p = (y - 3)^3 / 10 = -8.013 is just past the last condition.
    result = solve_here(loads(STEEP))
    assert result.status == "optimal"
    assert result.objective == pytest.approx(-19.7018, abs=0.005)
