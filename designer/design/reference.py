"""What the manual says of each key, taken from the schema.

`python -m designer.design.reference docs` brings format.md and design.schema.json up to date.
"""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from designer.design import schema
from designer.design.declaring import KINDS
from designer.design.json_schema import description, json_schema
from designer.design.messages import listed
from designer.design.shape import Shape, shape_of

_TABLE = re.compile(r"(?m)^(<!-- keys of (\w+) -->\n)(?:\|.*\n)*")


def with_key_tables(manual: str) -> str:
    """Writes a table under each line such as `<!-- keys of Storage -->`."""

    def table(marker: re.Match[str]) -> str:
        rows = [
            ("key", "in the app", "value", "notes"),
            ("---",) * 4,
            *_rows(shape_of(getattr(schema, marker[2]))),
        ]
        return marker[1] + "".join(f"| {' | '.join(row)} |\n" for row in rows)

    return _TABLE.sub(table, manual)


def _rows(record: Shape, within: str = "") -> Iterator[tuple[str, ...]]:
    for key, declared in record.settings.items():
        shape = record.fields[key]
        form = (
            "range" + " of series" * shape.takes_series
            if shape.is_range
            else {"named": "by name", "record": ""}.get(shape.kind, shape.kind)
        )
        facts = (
            form.replace("flag", "true or false"),
            declared.dimension.spelled(),
            declared.allowed and declared.allowed[0],
            key in record.required and "required",
            len(declared.only) < len(KINDS)
            and f"only in {listed(map(KINDS.__getitem__, declared.only), 'or')}",
            declared.since > 1 and f"format {declared.since}",
        )
        label = (declared.title or declared.label).format(name="…")
        row = f"`{within}{key}`", label, ", ".join(fact for fact in facts if fact), description(record, key)
        if row[3] or key != "cost" or shape.kind != "record":
            yield row
        if key == "cost":
            yield from _rows(shape, f"{within}{key}.")


if __name__ == "__main__":
    manual, published = (Path(sys.argv[1], name) for name in ("format.md", "design.schema.json"))
    manual.write_text(with_key_tables(manual.read_text(encoding="utf-8")), encoding="utf-8")
    published.write_text(json.dumps(json_schema(), indent=1) + "\n", encoding="utf-8")
