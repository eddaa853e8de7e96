"""Lets a mixture pass through streams that were drawn with the ratios they start with.

A new stream has a ratio of 1, which would end a mixture there. So when one first reaches a process, whether
by a new line or a new composition, the ratios that nobody typed give way, and a splitter's become splits.
"""

import math
from typing import Any

from designer.design.document import revise
from designer.design.hierarchy import bodies
from designer.design.mixtures.chemicals import same_chemical
from designer.design.mixtures.reach import mixtures_in
from designer.design.problems import Path
from designer.design.schema import Body, Design
from designer.design.written import Data, exists, put, value_at

Mixtures = frozenset[str]


def with_mixtures_carried(before: Design, after: Design) -> Design:
    """`after` is `before` with one edit, which renames nothing."""
    if not after.components:
        return after
    were, after = frozenset(mixtures_in(before)), _with_named_feeds(after)
    while True:
        data, are = after._editable(), frozenset(mixtures_in(after))
        for process in after.processes:
            parts = {path: body for _, path, body in bodies(after, process)}
            taken = {name for body in parts.values() for name in body.inputs}
            for path, body in parts.items() if taken & are else ():
                _carry_in(before, data, path, body, were, are)
                _carry_out(before, after, data, path, body, did_pool=_pooled(before, process, were))
        if data == after._written:
            return after
        # All is now settled, except for the mixtures that this has made in turn.
        before = after = revise(after, data)
        were = are


def _with_named_feeds(design: Design) -> Design:
    """A feed that is named for a component is made of it, if it goes only to processes with reactions."""
    reacts: dict[str, bool] = {pipe.source: False for pipe in design.pipes}
    for process in design.processes:
        parts = [body for *_, body in bodies(design, process)]
        for name in (name for body in parts for name in body.inputs):
            reacts[name] = reacts.get(name, True) and any(body.reactions for body in parts)
    data, formulas = design._editable(), {name: each.formula for name, each in design.components.items()}
    for name, material in design.materials.items():
        is_bare = material.buy and not (material.buy.composition or material.unit)
        if is_bare and reacts.get(name) and (component := same_chemical(name, formulas)):
            put(data, ("materials", name, "buy", "composition"), {component: 1})
    return design if data == design._written else revise(design, data)


def _pooled(design: Design, process: str, mixtures: Mixtures) -> bool:
    return process in design.processes and any(
        mixtures & body.inputs.keys() for *_, body in bodies(design, process)
    )


def _carry_in(before: Design, data: Data, path: Path, body: Body, were: Mixtures, are: Mixtures) -> None:
    written = value_at(data, (*path, "inputs")) or {}
    new = {name for name in written if not exists(before._written, (*path, "inputs", name))}
    # A mixer's equal shares give way one by one, as a recycle becomes a mixture only after the feed has.
    is_shared_out = all(
        stream == {} or (_is_bare(stream) and _is_share(body.inputs[name].ratio, len(written)))
        for name, stream in written.items()
    )
    untyped = {
        name for name, stream in written.items() if stream in (1, {}) or (is_shared_out and name in are)
    }
    if are & written.keys() <= untyped:
        for name in untyped & are - (were - new):
            put(data, (*path, "inputs", name), {})
    for name in new - are:
        # With no ratio, a plain input would count in the flow, in any amount.
        if written[name] == {} and not body.equations:
            put(data, (*path, "inputs", name), 1)


def _carry_out(before: Design, after: Design, data: Data, path: Path, body: Body, did_pool: bool) -> None:
    written = value_at(data, (*path, "outputs")) or {}
    fresh = [
        name
        for name in written
        if not (did_pool and exists(before._written, (*path, "outputs", name))) and _may_mix(after, name)
    ]
    place = after.layout.items.get(str(path[1]))
    if (
        place
        and place.symbol in ("column", "splitter")
        and fresh == [*written]
        and _sum_to_one(body, "outputs", written)
    ):
        shares = dict(written)
    else:
        has_outlet = any(each.ratio is None for name, each in body.outputs.items() if name not in fresh)
        is_untyped = has_outlet or all(written[name] in (1, {}) for name in written if _may_mix(after, name))
        outlets = [name for name in fresh if written[name] in (1, {}) and is_untyped]
        rest = [
            name
            for name, each in body.outputs.items()
            if name not in fresh and each.ratio is each.split is None
        ]
        if any(each.split for each in body.outputs.values()):
            shares = dict.fromkeys(outlets + rest, 0)
        else:
            count = len(outlets + rest)
            shares = dict.fromkeys(
                rest + outlets, 1 / count if count and 100 % count == 0 else f"1 / {count}"
            )
    for name, share in shares.items() if fresh else ():
        stream = written[name] if isinstance(written[name], dict) else {}
        put(data, (*path, "outputs", name), stream if name == [*shares][-1] else stream | {"split": share})


def _may_mix(design: Design, name: str) -> bool:
    material = design.materials[name]
    return not material.unit and (material.buy is None or bool(material.buy.composition))


def _sum_to_one(body: Body, side: str, written: dict[str, Any]) -> bool:
    ratios = [stream.ratio for stream in getattr(body, side).values()]
    return all(map(_is_bare, written.values())) and math.isclose(sum(ratios), 1)


def _is_share(ratio: object, among: int) -> bool:
    return isinstance(ratio, float) and math.isclose(ratio * among, 1)


def _is_bare(stream: Any) -> bool:
    return not (isinstance(stream, dict | list) or stream is None)
