import pytest

from tests.solving.solved import optimum

# Every time is a whole number of steps, so the step itself cannot matter.
PLANT = """
parameters: {s: %s}
time: {horizon: 13*s, step: s}
materials:
  A: {buy: {price: 1}}
  B: {sell: {price: 3}}
  C: {orders: [{amount: 10, due: 2*s}]}
equipment:
  R: {size: 10, cleaning: s, downtime: [{start: 7*s, end: 8*s}]}
processes:
  P: {inputs: {A: 1}, outputs: {B: 1}, duration: s, equipment: R}
  Q: {inputs: {A: 1}, outputs: {C: {ratio: 1, delay: 2*s}}, duration: 4*s, equipment: R}
"""


@pytest.mark.parametrize("step", ["1", "1/3", "1/6", "1/7", "1/60", "1e-4", "1e-8/3", "3600", "1e7/7"])
def test_a_schedule_is_the_same_on_any_step(step):
    result = optimum(PLANT % step, 7 * 20 - 10, methods=["auto"])
    assert [result.times.index(batch.start) for batch in result.batches] == [0, 5, 6, 8, 9, 10, 11, 12]
    assert not result.notes
