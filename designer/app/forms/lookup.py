"""The form for whatever a path lies in."""

from collections.abc import Callable, Iterator
from typing import Any

from designer.app.forms import choices, equipment, materials, options, overall, processes
from designer.app.forms.entries import Form, Group, Link
from designer.app.forms.settings import Settings, fields_in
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
    schema.Equipment: equipment.equipment_form,
    schema.Utility: equipment.utility_form,
    schema.Variable: overall.variable_form,
}
_EDITED_ELSEWHERE = (("layout",), ("scenarios",), ("exercise",))


def form_for(design: schema.Design, path: Path) -> Form:
    """The form of the innermost item on a path; the design's own if there is none."""
    whole = Settings(design, design.to_data())
    *outer, (item, make) = [
        (path[:length], maker) for length in range(len(path) + 1) if (maker := _maker(whole, path[:length]))
    ]
    settings = whole.at(*item)
    form = make(settings)
    form.crumbs = [Link(str(each[-1]) if each else "Design", each) for each, _ in outer]
    if item[-2:-1] == ("options",):
        form.siblings = [Link(name, (*item[:-1], name)) for name in whole.written(*item[:-1])]
    _show_inner_notes(form, settings)
    return form


def _maker(whole: Settings, path: Path) -> Callable[[Settings], Form] | None:
    if len(path) == 2 and path[0] == "qualities":
        return overall.quality_form if path[1] in whole.design.qualities else None
    if path and not exists(whole.data, path):
        return None
    if len(path) == 2 and path[0] == "parameters":
        return overall.parameter_form
    return _FORMS.get(design_shape().at(path).model)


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
