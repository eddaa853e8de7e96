"""The superstructures on offer."""

from collections.abc import Mapping, Sequence

from designer.design.document import from_data
from designer.design.schema import Design
from designer.superstructures.exchangers import EXCHANGERS
from designer.superstructures.forms import drawn
from designer.superstructures.shop import SHOP
from designer.superstructures.splits import SPLITS
from designer.superstructures.treatment import TREATMENT

KINDS = {"splits": SPLITS, "treatment": TREATMENT, "exchangers": EXCHANGERS, "shop": SHOP}


def superstructure(
    kind: str, settings: Mapping[str, str], tables: Sequence[Sequence[Sequence[str]]]
) -> Design:
    data = drawn(KINDS[kind], settings, tables)
    return from_data({"format": 1} | {key: data[key] for key in Design.model_fields if key in data})
