"""Numbers that read well."""

import math


def shown(number: float, unit: str = "") -> str:
    digits = f"{number:,.0f}" if 1e6 <= abs(number) < 1e15 else f"{number + 0.0:,.7g}"
    return f"{digits} {unit}".strip()


def roundest(one: float, other: float) -> float:
    """The number with the fewest digits from one to the other, both included."""
    low, high = sorted((one, other))
    if low <= 0 <= high:
        return 0.0
    first = -math.ceil(math.log10(max(abs(low), abs(high))))
    rounded = (round((low + high) / 2, digits) for digits in range(first, first + 17))
    return next((number for number in rounded if low <= number <= high), low)


def round_middle(one: float, other: float) -> float:
    """Bisecting at round numbers lands on a round answer exactly."""
    third = (other - one) / 3
    return roundest(one + third, other - third)
