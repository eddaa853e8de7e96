from pathlib import Path

from designer.app.features.model import show
from designer.app.workspace import Workspace
from designer.design.file import load

EXAMPLES = Path(__file__).parents[2] / "examples"


def titles(view):
    return {title: [part.title for part in parts] for title, parts in view["sections"]}


def test_a_large_model_comes_a_few_parts_at_a_time():
    view = show(Workspace(load(EXAMPLES / "network-300.yaml")), [], most=40)
    assert sum(map(len, titles(view).values())) == 40
    assert view["more"] > 250


def test_an_option_shows_its_choice_and_the_rows_that_name_it():
    workspace = Workspace(load(EXAMPLES / "reactor-separator.yaml"))
    shown = titles(show(workspace, [["choices", "reactor", "options", "direct"]], most=40))
    assert shown == {"Choices": ["reactor"], "Also appears in": ["R1", "R2", "S1", "S2"], "Symbols": [""]}
