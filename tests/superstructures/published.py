"""Three published problems, as their tables give them."""

# Yee and Grossmann (1990), with the cost curve of GDPlib.
_CURVE = "14.91530399 * ln(0.03059254 * area + 1)"
EXCHANGERS = (
    {"Stages": "2", "Least approach": "0.1", "Overall U": "0.8", "Largest area": "500", "Fixed cost": "2000"}
    | {"Cost of area": f"1000 * {_CURVE}", "Unit of heat": "kW", "Unit of temperature": "K"},
    [
        [
            ["H1", "443", "333", "30"],
            ["H2", "423", "303", "15"],
            ["C1", "293", "408", "20"],
            ["C2", "353", "413", "40"],
        ],
        [
            ["Steam", "hot", "450", "450", "80", "", "1.2", f"1200 * {_CURVE}"],
            ["Water", "cold", "293", "313", "20"],
        ],
    ],
)


def _cells(text):
    return [[cell.strip() for cell in line.split("|")] for line in text.strip().splitlines()]


# Ruiz and Grossmann, as in GDPlib.
WATER = (
    {"Contaminants": "A, B, C, D", "Exponent of the flow": "0.7"},
    [
        _cells("""
            Feed 1 | 10 | 1   | 1   | 1   | 1
            Feed 2 | 15 | 4/3 | 0   | 0   | 2/3
            Feed 3 | 5  | 2   | 2   | 0   | 4
            Feed 4 | 20 | 1.5 | 0.5 | 0.5 | 0
            Feed 5 | 10 | 2   | 2   | 0   | 0"""),
        _cells("""
            T1 | 5 | 60 | | 8000 | 1500 | 95% | 95% | 60% | 0
            T2 | 3 | 60 | | 8000 | 1000 | 8%  | 80% | 60% | 0
            T3 | 4 | 60 | | 8000 | 4000 | 0   | 60% | 95% | 95%
            T4 | 3 | 60 | | 8000 | 3000 | 0   | 60% | 80% | 85%
            T5 | 1 | 60 | | 8000 | 3000 | 0   | 60% | 85% | 80%"""),
        _cells("Discharge | | 0.5 | 0.5 | 0.5 | 0.5"),
    ],
)

# Fisher and Thompson (1963).
FT06 = (
    {},
    [
        _cells("""
            J1 | | M2 1, M0 3, M1 6, M3 7, M5 3, M4 6
            J2 | | M1 8, M2 5, M4 10, M5 10, M0 10, M3 4
            J3 | | M2 5, M3 4, M5 8, M0 9, M1 1, M4 7
            J4 | | M1 5, M0 5, M2 5, M3 3, M4 8, M5 9
            J5 | | M2 9, M1 3, M4 5, M5 4, M0 3, M3 1
            J6 | | M1 3, M3 3, M5 9, M0 10, M4 4, M2 1""")
    ],
)
