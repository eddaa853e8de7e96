from designer.design.document import from_data
from designer.design.file import loads
from designer.design.hierarchy import decisions
from designer.design.labels import label_of
from designer.studies.naming import namer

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
    assert label_of(("materials", "A_1", "sell", "price")) == "sell price of A_1"
    assert label_of(("processes", "P", "cost", "fixed")) == "fixed cost of P"
    assert label_of(("processes", "P", "cost", "per_flow")) == "cost per flow of P"


def test_a_design_is_named_by_what_it_takes_by_choice():
    name = namer(loads("processes: {Z: {}, Must: {required: true}, A: {}}"))
    assert name.of_design([("A",), ("Must",), ("Z",)]) == "Z, A"
    assert name.of_design([("Must",)]) == "Nothing optional is built"


def test_a_long_name_only_counts_what_all_share():
    name = namer(from_data({"processes": {f"P{index}": {} for index in range(11)}}))
    shared = [(f"P{index}",) for index in range(10)]
    among = [shared, [*shared, ("P10",)]]
    names = [name.of_design(each, among) for each in among]
    assert names == ["Only the 10 that all share", "P10, and the 10 that all share"]
