"""HiGHS and SCIP, given a Program that has no disjunctions."""
