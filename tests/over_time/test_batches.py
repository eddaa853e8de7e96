"""Batches that grow, wait and are pinned, and what a user is told of them."""

import pytest

from designer.charts.tables import plain_tables
from designer.studies.conflicts.finding import find_conflict
from tests.solving.solved import design_of, optimum

LINE = """
time: {horizon: 6}
materials: {A: {buy: {price: 1}}, B: {}, C: {sell: {price: 3}}}
equipment: {R: {size: 10}, S: {size: 10}}
processes:
  Make: {inputs: {A: 1}, outputs: {B: 1}, duration: 2, equipment: R, wait: WAIT}
  Finish: {inputs: {B: 1}, outputs: {C: 1}, duration: 1, equipment: S}
batches: PINS
"""


def line(pins, wait=0):
    return LINE.replace("PINS", pins).replace("WAIT", str(wait))


def test_a_batch_waits_in_its_unit_for_the_next_stage():
    text = line("[{process: Make, start: 0, size: 10}, {process: Finish, start: 3, size: 10}]", wait=1)
    result = optimum(text, 40)
    assert (result.batches[0].end, result.batches[0].leaves) == (2, 3)
    assert plain_tables(design_of(text), result)["batches"].rows[0][-1] == 3


@pytest.mark.parametrize(
    ("pins", "blamed", "words"),
    [
        ("[{process: Make, start: 0}, {process: Make, start: 1}]", [0, 1], "batch of Make at 1 must run"),
        (
            "[{process: Make, start: 0}, {process: Finish, start: 1, size: 5}]",
            [1],
            "No B can be ready before 2",
        ),
    ],
)
def test_pins_that_overlap_or_lack_their_feed_are_a_conflict(pins, blamed, words):
    design = design_of(line(pins))
    conflict = find_conflict(design)
    assert [path[1] for path in conflict.paths if path[0] == "batches"] == blamed
    assert words in conflict.summary
    assert find_conflict(conflict.mends[0].applied_to(design)) is None
