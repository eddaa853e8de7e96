"""The forms of a material and of a pipe."""

from designer.app.forms.entries import Form
from designer.app.forms.settings import Settings


def material_form(material: Settings) -> Form:
    is_plain = not any(material.has(key) for key in ("buy", "sell", "storage"))
    hint = "All that is made of it must be used. A feed is bought; a product or a waste is sold."
    noun = "Tank" if material.has("storage") else "Material"
    return Form(material.path, noun, str(material.path[-1]), [], hint if is_plain else "")


def pipe_form(pipe: Settings) -> Form:
    return Form(pipe.path, "Pipe", f"{pipe.written('from')} → {pipe.written('to')}", [], renames=False)
