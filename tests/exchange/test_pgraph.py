import re

import pytest

from designer.design.problems import DesignError
from designer.exchange.opening import open_any, open_bytes
from designer.solving.pipeline import solve_here

EXCLUSION = """<MutualExclusions><MutualExclusion Name="site"><OperatingUnits>
<OperatingUnit>Small_kiln</OperatingUnit><OperatingUnit>Big_kiln</OperatingUnit>
</OperatingUnits></MutualExclusion></MutualExclusions>"""


def node(tag, identity, name, kind="", **parameters):
    listed = "".join(f'<Parameter Name="{key}" Value="{value}"/>' for key, value in parameters.items())
    place = f"<Coords><X>{900 * identity}</X><Y>300</Y></Coords>"
    return (
        f'<{tag} ID="{identity}" Name="{name}" {kind}><ParameterList>{listed}</ParameterList>{place}</{tag}>'
    )


def studio_file(more="", payout="PayoutPeriod"):
    """Lime sells at 10, and takes 2 of stone at 1. The small kiln makes up to 4, and the big one the rest."""
    edges = [(1, 4, 2), (4, 2, -1), (4, 3, "0,5"), (1, 5, 2), (5, 2, -1)]
    return f"""<?xml version="1.0" encoding="utf-16"?>
<PGraph Type="PNS"><Default>
<Material><FlowRateUpperBound>10000000</FlowRateUpperBound><Price>0</Price><Type>1</Type></Material>
<OperatingUnit><CapacityUpperBound>10000000</CapacityUpperBound><{payout}>5</{payout}></OperatingUnit>
<Edge><FlowRate>1</FlowRate></Edge></Default><Materials>
{node("Material", 1, "Stone", 'Type="0"', price=1, maxflow=-1)}
{node("Material", 2, "Lime", 'Type="2"', price=10, reqflow=3, maxflow=10)}
{node("Material", 3, "Dust", 'Type="-1"', price=-1)}</Materials><Edges>
{"".join(f'<Edge ID="9" BeginID="{a}" EndID="{b}" Rate="{rate}"/>' for a, b, rate in edges)}
</Edges><OperatingUnits>
{node("OperatingUnit", 4, "Small kiln", capupper=4, investcostfix=10)}
{node("OperatingUnit", 5, "Big kiln", opercostfix=5, opercostprop=1, investcostprop=20, payoutperiod=10)}
</OperatingUnits>{more}</PGraph>"""


def opened(text, encoding="utf-8"):
    return open_bytes(text.encode(encoding), "Lime works.PGSX")


@pytest.mark.parametrize(("payout", "encoding"), [("PayoutPeriod", "utf-8"), ("PaybackPeriod", "utf-16")])
def test_the_optimum_is_the_one_worked_out_on_paper(payout, encoding):
    design, notes = opened(studio_file(payout=payout), encoding)
    assert notes == ()
    assert design.processes["Big kiln"].flow.max == 1e7
    assert solve_here(design).objective == pytest.approx(-(4 * 8 - 10 / 5) - (6 * (8 - 1 - 20 / 10) - 5))


def test_an_exclusion_finds_units_with_spaces_in_their_names():
    result = solve_here(opened(studio_file(EXCLUSION))[0])
    assert (result.objective, result.taken) == (pytest.approx(-(10 * 5 - 5)), ("Big kiln",))


def test_a_file_opens_with_its_name_and_layout(tmp_path):
    (path := tmp_path / "Lime works.pgsx").write_text(studio_file())
    design, _ = open_any(path)
    assert design.name == "Lime works"
    assert [(place.x, place.y) for place in design.layout.items.values()][:2] == [(171, 39), (342, 39)]


def test_a_drawing_that_flows_downward_is_turned():
    design, notes = opened(studio_file().replace("X>", "Z>").replace("Y>", "X>").replace("Z>", "Y>"))
    assert design.layout == opened(studio_file())[0].layout
    assert "left to right" in notes[0]


def test_what_cannot_be_carried_over_is_listed():
    text = studio_file('<Periods><Period Name="1"/></Periods><Storages/><Novel a="1"/>')
    text = text.replace('"maxflow" Value="-1"', '"deadline" Value="7"').replace("Dust", "Big kiln")
    design, notes = opened(text)
    for word in ("periods", "<Novel>", "deadline of 'Stone', 7", "now 'Big kiln (2)'"):
        assert sum(word in note for note in notes) == 1
    assert len(notes) == 4
    assert notes[0] in design.notes


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("<PGraph ", '<!DOCTYPE a [<!ENTITY b "c">]><PGraph ', "DOCTYPE"),
        ("</PGraph>", "", "not a whole P-graph Studio file"),
        ("PGraph", "Other", "starts with <Other>"),
        ('EndID="3"', 'EndID="77"', "does not join a material and an operating unit"),
        ('Value="3"', 'Value="lots"', "The reqflow of 'Lime' is 'lots'"),
        (">5<", ">0<", "'Small kiln' has an investment cost, but no payout period"),
    ],
)
def test_a_broken_file_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(DesignError, match=cause):
        opened(studio_file().replace(old, new))


def test_too_many_nodes_are_refused_before_the_file_is_parsed():
    with pytest.raises(DesignError, match="5,001 materials and units, and the limit is 5,000"):
        open_bytes(b"<PGraph>" + b'<Material ID="1">' * 5001, "large.pgsx")


@pytest.mark.parametrize("attributes", ['Rate="{0}" Title="{0}"', 'Title="{0}"'])
def test_rates_as_the_python_package_writes_them_give_the_same_network(attributes):
    edges = [(1, 4, 2), (4, 2, -1), (4, 3, -0.5), (1, 5, 2), (5, 2, -1.0)]
    written = "".join(f'<Edge BeginID="{a}" EndID="{b}" {attributes.format(rate)}/>' for a, b, rate in edges)
    text = re.sub("<Edges>.*</Edges>", f"<Edges>{written}</Edges>", studio_file(), flags=re.DOTALL)
    design, notes = opened(text.replace("<FlowRate>1<", "<FlowRate>7<"))
    assert design.processes == opened(studio_file())[0].processes
    assert "output rate of 3 edges is negative" in notes[-1]
    assert ("5 edges is read from the title" in notes[0]) == ("Rate" not in attributes)


def test_a_title_never_overrides_a_rate():
    design, notes = opened(studio_file().replace(" Rate=", ' Title="9 × X_O6 t/y" Rate='))
    assert (design.processes, notes) == (opened(studio_file())[0].processes, ())
