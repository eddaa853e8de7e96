"""The positions of a design's sliders."""

import math
from dataclasses import dataclass

from designer.charts.formatting import rounded
from designer.design.edits import setting_path
from designer.design.parser import ExpressionError
from designer.design.problems import DesignError, Path
from designer.design.quantities import value_of
from designer.design.schema import Design, Slider
from designer.design.written import value_at
from designer.studies.naming import number_name

_STEPS, _MOST_POSITIONS = 16, 1000


@dataclass(frozen=True)
class Scale:
    """`start` is the position of the design's own value, or of the nearest one."""

    key: str
    path: Path
    label: str
    values: tuple[float, ...]
    texts: tuple[str, ...]
    start: int


def scales_of(design: Design) -> list[Scale]:
    return [_scale(design, key, slider) for key, slider in design.sliders.items()]


def _scale(design: Design, key: str, slider: Slider) -> Scale:
    path, (low, high) = setting_path(design, key), sorted((slider.min, slider.max))
    label, step = slider.label or number_name(design, path), slider.step or _round_step((high - low) / _STEPS)
    if (high - low) / step > _MOST_POSITIONS:
        raise DesignError(
            f"The slider for {label} has over {_MOST_POSITIONS:,} positions. Give it a larger step."
        )
    first = low if slider.step else math.ceil(low / step) * step
    steps = (first + step * index for index in range(math.floor((high - first) / step) + 1))
    own = own_value(design, path)
    given = [low, high, *([own] if own is not None and low <= own <= high else [])]
    digits = 9 - math.floor(math.log10(step))
    values = sorted({round(each, digits) + 0.0 for each in (*steps, *given)})
    start = min(range(len(values)), key=lambda index: abs(values[index] - (low if own is None else own)))
    return Scale(key, path, label, tuple(values), tuple(rounded(each, 6) for each in values), start)


def own_value(design: Design, path: Path) -> float | None:
    try:
        return value_of(design, path, value_at(design._written, path))
    except ExpressionError:
        return None


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)
