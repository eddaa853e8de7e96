from designer.app.study_tab.naming import namer
from designer.design.file import loads
from designer.design.hierarchy import decisions
from designer.design.messages import setting_words

NESTED = """
materials: {A: {storage: {optional: true}}}
processes:
  P: {choices: {kind: {options: {tube: {choices: {metal: {options: {nickel: {}}}}}}}}}
  Q: {choices: {heat: {options: {high: {}}}, pressure: {options: {high: {}}}}}
choices: {route: {options: {short: {}}}}
"""


def test_decisions_are_named_briefly_but_never_alike():
    design = loads(NESTED)
    assert set(map(namer(design), decisions(design))) == {
        *("A tank", "P", "P: tube", "P: tube › nickel", "route: short"),
        *("Q", "Q › heat › high", "Q › pressure › high"),
    }


def test_settings_are_named_without_the_files_keys():
    assert setting_words(("materials", "A_1", "sell", "price")) == "sell price of A_1"
    assert setting_words(("processes", "P", "cost", "fixed")) == "fixed cost of P"
    assert setting_words(("processes", "P", "cost", "per_flow")) == "cost per flow of P"
