"""The form for whatever a path lies in."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

from designer.app.forms import blocks, choices, equipment, materials, options, overall, processes
from designer.app.forms.entries import Adder, Entry, Form, Group, Link
from designer.app.forms.settings import Settings, fields_in, folded_if_unset
from designer.design import schema
from designer.design.problems import Path, dotted
from designer.design.shape import design_shape
from designer.design.written import exists

_FORMS: dict[type, Callable[[Settings], Form]] = {
    schema.Design: overall.design_form,
    schema.Material: materials.material_form,
    schema.Pipe: materials.pipe_form,
    schema.Process: processes.body_form,
    schema.Body: processes.body_form,
    schema.Stream: processes.stream_form,
    schema.EquipmentUse: processes.equipment_use_form,
    schema.ProcessChoice: options.choice_form,
    schema.Choice: options.choice_form,
    schema.Option: choices.frame_form,
    schema.Instance: blocks.instance_form,
    schema.Equipment: equipment.equipment_form,
    schema.Utility: equipment.utility_form,
    schema.Component: overall.component_form,
    schema.Impact: overall.impact_form,
    schema.Variable: overall.variable_form,
}
_EDITED_ELSEWHERE = [(key,) for key in schema.NO_BEARING if key not in ("name", "units")]
_OFFERED_WHEN_OF_USE = ("heat", "reactions", "each_time")


def form_for(design: schema.Design, path: Path) -> Form:
    """The form of the innermost item on a path; the design's own if there is none."""
    whole = Settings(design, design._editable())
    *outer, (item, make) = [
        (path[:length], maker) for length in range(len(path) + 1) if (maker := _maker(whole, path[:length]))
    ]
    settings = replace(whole, path=item)
    form = make(settings)
    form.crumbs = [Link(str(each[-1]) if each else "Design", each) for each, _ in outer]
    if item[-2:-1] == ("options",):
        form.siblings = [Link(name, (*item[:-1], name)) for name in whole.written(*item[:-1])]
    _add_the_rest(form, settings)
    _show_inner_notes(form, settings)
    return form


def _maker(whole: Settings, path: Path) -> Callable[[Settings], Form] | None:
    if len(path) == 2 and path[0] == "qualities":
        return overall.quality_form if path[1] in whole.design.qualities else None
    if path and not exists(whole.data, path):
        return None
    if len(path) == 2 and path[0] == "parameters":
        return overall.parameter_form
    # A process's own variables are cards in its form.
    model = design_shape().at(path).model
    return None if model is schema.Variable and len(path) > 2 else _FORMS.get(model)


def _add_the_rest(form: Form, item: Settings) -> None:
    """What a form has not placed itself goes where it is declared to, and the notes come last."""
    record = design_shape().at(item.path)
    if record.model is schema.Stream:  # what it leaves out has no meaning for an input
        return
    placed = {
        path[len(item.path)]
        for path in _paths_in(form.entries)
        if item.path == path[: len(item.path)] != path
    }
    for key in record.settings:
        if (
            key in placed
            or key in _OFFERED_WHEN_OF_USE
            or (*item.path, key) in _EDITED_ELSEWHERE
            or not (entries := item.entries(key))
        ):
            continue
        declared, is_listed = item.declared(key), any(isinstance(each, Adder) for each in entries)
        if all(isinstance(each, Group) for each in entries):
            form.entries += entries
            continue
        title = declared.group or (declared.label if is_listed else "")
        group = next((each for each in form.entries if isinstance(each, Group) and each.title == title), None)
        if group is None:
            hint = declared.hint if title and record.fields[key].entry else ""
            form.entries.append(group := Group(title, [], hint, folded=is_listed or bool(title and not hint)))
        group.entries += entries
        group.folded &= folded_if_unset(title, entries).folded
    if record.kind == "record" and "notes" not in placed:
        form.entries.append(item.notes())


def _paths_in(entries: list[Entry]) -> Iterator[Path]:
    yield from (field.path for field in fields_in(entries))
    for entry in entries:
        if isinstance(entry, Group):
            yield from _paths_in(entry.entries)
        elif isinstance(entry, Adder):
            yield entry.path


def _show_inner_notes(form: Form, item: Settings) -> None:
    """A file may have notes on any part of an item, such as its cost."""
    shown, last = {field.path for field in fields_in(form.entries)}, form.entries[-1:]
    for path in _notes_under(item.written(), item.path):
        if path not in shown and isinstance(last[0], Group):
            keys = path[len(item.path) :]
            last[0].entries.append(item.field(keys, f"Notes on {dotted(keys[:-1])}", control="notes"))
            last[0].folded = False


def _notes_under(written: Any, path: Path) -> Iterator[Path]:
    shape = design_shape().at(path)
    if isinstance(written, dict | list) and path not in _EDITED_ELSEWHERE:
        for key, inner in written.items() if isinstance(written, dict) else enumerate(written):
            if shape.kind == "record" and key == "notes":
                yield (*path, key)
            elif shape.child(key).model not in _FORMS:
                yield from _notes_under(inner, (*path, key))
