"""The names of the methods and forms, with no heavy import."""

METHODS = {
    "auto": "The nested hull with every safe tightening: the fastest.",
    "hull": "A copy of each variable for each term: tight, but large.",
    "big-m": "Each row is switched off by one large number: small, but loose.",
    "tight-m": "Big-M with the least M for each row and level of nesting.",
    "multiple-m": "One M for each other term of the disjunction.",
    "true-false": "Copies for when a term is taken and when it is not.",
    "p-split": "The hull of partial sums: between big-M and hull.",
    "cutting-planes": "Big-M, tightened by cuts from the hull.",
    "branch-and-bound": "Branches on the terms themselves.",
    "outer-approximation": "Alternates between fixed designs and a linear GDP.",
}
FORMS = {
    "nested": "Keeps the hierarchy of choices.",
    "single-level": "Lifts each inner choice to the top.",
    "flattened": "Multiplies the nested choices out.",
}
