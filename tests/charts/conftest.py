from functools import cache
from pathlib import Path

import pytest

from designer.design.file import load
from designer.resources import EXAMPLES
from designer.solving.pipeline import solve_here


@pytest.fixture(scope="session")
def solved():
    """(design, result), by the name of an example or of a design in this folder."""

    @cache
    def make(name):
        own = Path(__file__).parent / f"{name}.yaml"
        design = load(own if own.exists() else EXAMPLES / f"{name}.yaml")
        return design, solve_here(design)

    return make
