"""What a design can be exported as."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

MODEL_JOB = "designer.exchange.models.job:model_file"
SLIDES_JOB = "designer.exchange.slides:slides_file"


@dataclass(frozen=True)
class Kind:
    """It `needs` the built model, an answer, an answer only if there is one to show, or solves of its own."""

    suffix: str
    needs: Literal["design", "model", "result", "result if any", "solves"]


KINDS = {
    "html": Kind(".html", "result if any"),
    "xlsx": Kind(".xlsx", "result"),
    "csv": Kind(".csv", "result"),
    "svg": Kind(".svg", "result if any"),
    "tables": Kind(".xlsx", "design"),
    "pyomo": Kind(".py", "model"),
    "latex": Kind(".tex", "design"),
    "lp": Kind(".lp", "model"),
    "mps": Kind(".mps", "model"),
    "nl": Kind(".nl", "model"),
    "slides": Kind(".html", "solves"),
}


@dataclass(frozen=True)
class Exported:
    """`beside` holds, by suffix, files that belong next to this one."""

    content: bytes
    notes: tuple[str, ...] = ()
    beside: Mapping[str, bytes] = field(default_factory=dict)
