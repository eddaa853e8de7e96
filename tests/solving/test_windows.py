"""Searching window by window gives sound designs, and never one that beats enumeration."""

import os

import pytest

from designer.design.document import from_data
from designer.design.edits import set_value
from designer.design.file import load
from designer.engines import windows
from designer.methods.lean_hull import lean_hull
from designer.program.outcome import Control
from designer.resources import EXAMPLES
from designer.solving.incumbent import Incumbent
from designer.solving.jobs import Watch
from designer.solving.pipeline import solve_here
from designer.solving.prepare import prepare_scaled
from tests.solving import random_timing

MORE = int(os.environ.get("MORE_SEEDS", "1"))


def by_windows(design):
    """The best checked objective, and whether every design that was offered passed the checker."""
    prepared, passed = prepare_scaled(design, tighten=True), []
    if prepared.narrowed is None:
        return None, True
    incumbent, found = Incumbent(prepared, Watch(), 0.0), [None]

    def offer(values):
        found[0] = values
        passed.append(incumbent.offer(values[: len(prepared.narrowed.names)]))

    search = windows.Windows(lean_hull(prepared.narrowed, 1e9), Control(), offer)
    search.begin()
    search.build()
    search.improve(lambda: found[0])
    return incumbent.best and incumbent.best.objective, all(passed)


@pytest.mark.parametrize("seed", range(12 * MORE))
def test_narrow_windows_on_random_plants(seed, monkeypatch):
    monkeypatch.setattr(windows, "_WINDOW_POINTS", 2)
    monkeypatch.setattr(windows, "_WINDOW_INTEGERS", 1)
    data = random_timing.random_plant(seed)
    best, (found, is_sound) = random_timing.best_by_enumeration(data), by_windows(from_data(data))
    assert is_sound and (found is None or found <= best + 5e-3)


def test_a_longer_kondili_comes_close_to_its_optimum():
    design = set_value(load(EXAMPLES / "kondili.yaml"), "time.horizon", 14)
    found, is_sound = by_windows(design)
    assert is_sound and found == pytest.approx(solve_here(design).objective, rel=0.03)
