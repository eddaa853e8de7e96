"""Designs written inline, and solved in this process."""

import textwrap

import pytest

from designer.design.file import loads
from designer.solving.pipeline import solve_here
from designer.solving.settings import Settings
from designer.solving.verify import violations


def design_of(text):
    return loads("format: 1\n" + textwrap.dedent(text))


def solved(text, **settings):
    return solve_here(design_of(text), Settings(**settings))


def optimum(text, expected, methods=("auto", "hull")):
    """Both the tightened model and the textbook one must give the value worked out on paper."""
    design, results = design_of(text), []
    # With no limit, the search for more events gives up sooner on a busy machine.
    time_limit = 300 if design.is_continuous else None
    for method in methods:
        result = solve_here(design, Settings(method=method, time_limit=time_limit))
        assert (method, result.status) == (method, "optimal"), result.notes
        assert result.objective == pytest.approx(expected, rel=2e-4, abs=1e-5), method
        assert violations(design, result) == []
        assert sum(share.amount for share in result.breakdown) == pytest.approx(result.objective, abs=1e-6)
        results.append(result)
    return results[0]
