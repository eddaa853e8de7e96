"""What a design can be exported as."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

MODEL_JOB = "designer.exchange.models:model_file"


@dataclass(frozen=True)
class Kind:
    """It `needs` the built model, an answer, or an answer only if there is one to show."""

    title: str
    suffix: str
    needs: Literal["design", "model", "result", "result if any"]


KINDS = {
    "html": Kind("Report", ".html", "result if any"),
    "xlsx": Kind("Results workbook", ".xlsx", "result"),
    "csv": Kind("Results as CSV", ".csv", "result"),
    "svg": Kind("Flowsheet picture", ".svg", "result if any"),
    "tables": Kind("Design as a workbook", ".xlsx", "design"),
    "pyomo": Kind("Pyomo script", ".py", "model"),
    "latex": Kind("LaTeX model", ".tex", "design"),
    "lp": Kind("LP file", ".lp", "model"),
    "mps": Kind("MPS file", ".mps", "model"),
    "nl": Kind("NL file", ".nl", "model"),
}


@dataclass(frozen=True)
class Exported:
    """`beside` holds, by suffix, files that belong next to this one."""

    content: bytes
    notes: tuple[str, ...] = ()
    beside: Mapping[str, bytes] = field(default_factory=dict)
