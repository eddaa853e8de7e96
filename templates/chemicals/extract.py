"""Writes names.tsv from the tables of `chemicals` (Caleb Bell and contributors, MIT), which draw on PubChem.

With SciPy that library takes over 150 MB, so the app ships the names and formulas alone. To renew them:

    pip install --no-deps chemicals && python templates/chemicals/extract.py
"""

from importlib.util import find_spec
from pathlib import Path

from molmass import ELEMENTS

from designer.design.mixtures.formulas import FormulaError, read_formula

TABLES = ("chemical identifiers pubchem small.tsv", "Inorganic db.tsv")
# Of this table, only the chemicals that the library lists as industrial.
LARGER_TABLE, INDUSTRIAL = "chemical identifiers example user db.tsv", "dippr_2014.csv"
ISOTOPES = ("deuter", "triti")
LONGEST_NAME = 32
# The library's synonyms include trade names and slips, so only these are taken.
SYNONYMS = """
ethylene; propylene; ethylene oxide; propylene oxide; isobutylene; isobutene; n-butane; n-pentane; n-hexane;
n-heptane; n-octane; n-decane; isooctane; isobutane; isopentane; butadiene; isopropanol; n-butanol;
n-propanol; isobutanol; dimethyl ether; diethyl ether; mtbe; vinyl chloride; ethylene dichloride;
propylene glycol; glycerol; glycerine; monoethanolamine; monoethylene glycol; steam; caustic soda;
quicklime; hydrochloric acid; hydrogen chloride; hydrogen sulfide; hydrogen sulphide; sulphuric acid;
sulphur dioxide; aluminium; methyl ethyl ketone; acetylene; biphenyl; cumene; lactic acid; furfural;
sucrose; xylose; nitrous oxide
"""
SPELLINGS = {"meoh": "methanol", "etoh": "ethanol", "dme": "dimethyl ether", "meg": "ethylene glycol"}
SPELLINGS |= {"sulphur": "sulfur", "graphite": "carbon"}
SHORT_NAMES = ("iron", "lime", "neon", "urea", "zinc", "lead", "gold")
# The library orders elements alphabetically, as in H3N.
CUSTOMARY = (
    "NH3 HCl HF HBr HCN H2SO4 H3PO4 SO2 SO3 NaOH KOH NaCl KCl CaCO3 Ca(OH)2 Na2CO3 NaHCO3 SiO2 TiO2 N2H4"
)


def atoms(formula: str) -> frozenset[tuple[str, float]]:
    return frozenset(read_formula(formula).atoms.items())


def main() -> None:
    library = find_spec("chemicals")
    assert library is not None and library.origin is not None
    folder = Path(library.origin).parent / "Identifiers"
    rows = [line.split("\t") for name in TABLES for line in (folder / name).read_text("utf-8").splitlines()]
    industrial = set((folder / INDUSTRIAL).read_text("utf-8").split())
    more = (line.split("\t") for line in (folder / LARGER_TABLE).read_text("utf-8").splitlines())
    rows += [row for row in more if row[1] in industrial]
    customary = {atoms(each): each for each in CUSTOMARY.split()}
    known: dict[str, tuple[str, list[str]]] = {}
    every: list[tuple[str, set[str]]] = []
    for _, _, formula, _, _, _, _, _, common, *others in rows:
        name = common.lower()
        try:
            formula = customary.get(atoms(formula), formula)
        except FormulaError:
            continue
        is_plain = name.isascii() and not any(part in name for part in ("+", "[", "(", *ISOTOPES))
        if is_plain and 4 < len(name) <= LONGEST_NAME or name in SHORT_NAMES:
            known.setdefault(name, (formula, []))
            every.append((name, {name, *map(str.lower, others)}))
    for element in ELEMENTS:
        known.setdefault(element.name.lower(), (element.symbol, []))
    for word, meant in ({each.strip(): each.strip() for each in SYNONYMS.split(";")} | SPELLINGS).items():
        if word not in known:
            owners = [meant] if meant in known else [name for name, names in every if meant in names]
            print(word, [(name, known[name][0]) for name in owners])
            for name in owners[:1]:
                known[name][1].append(word)
    lines = ["# formula, name and other names; see extract.py"]
    lines += ["\t".join((formula, name, *others)) for name, (formula, others) in sorted(known.items())]
    Path(__file__).with_name("names.tsv").write_text("\n".join(lines) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
