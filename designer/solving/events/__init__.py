"""Continuous time: models with more and more event points, and a bound that holds for any number."""
