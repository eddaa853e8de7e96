"""How to solve."""

from dataclasses import dataclass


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
