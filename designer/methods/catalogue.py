"""The names of the methods and forms, with no heavy import."""

METHODS = {
    "auto": "A lean nested hull with derived bounds: the quickest way that we know.",
    "hull": "A copy of each variable for each term. The tightest relaxation, and the largest model.",
    "big-m": "Each constraint gives way by M when its term is not taken.",
    "tight-m": "Big-M with the smallest valid M at each level of nesting.",
    "multiple-m": "Big-M with its own M for each other term.",
    "true-false": "A copy for each term that always satisfies it, in a true and a false part.",
    "p-split": "The hull in a few partial sums of each constraint. Between big-M and hull.",
    "cutting-planes": "Big-M, tightened by cuts from the hull.",
    "branch-and-bound": "A search that takes or removes one term at a time.",
    "outer-approximation": "Fixed designs and a linear master problem, in turn.",
}

SEARCH_METHODS = ("branch-and-bound", "outer-approximation")

FORMS = {
    "nested": "Keeps the hierarchy of choices.",
    "single-level": "Lifts each inner choice to the top, with a term for when its parent is not taken.",
    "flattened": "One term for each combination of inner options.",
}
