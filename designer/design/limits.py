"""How large a design may be. Each limit is far above real use, and is checked before the work it guards."""

FILE_BYTES = 2_000_000
VALUES = 150_000
"""Keys and values in a document, counting what an alias stands for each time it is used."""
NESTING = 100
"""Levels of the document. Each level of choices takes four."""
ALIASES = 2_000
EXPRESSION_LENGTH = 20_000
EXPRESSION_DEPTH = 100
EXPRESSION_TOTAL = 100_000
"""Characters in all the distinct expressions of a document."""
TIME_POINTS = 10_000
ITEMS = 5_000
"""Materials, processes, equipment, utilities, variables and parameters together."""
VARIANTS = 2_000
"""Ways to build one process from its options."""
MODEL_VARIABLES = 1_000_000
PROBLEMS_SHOWN = 200
