"""Superstructures that are drawn from a table. Each is an ordinary design."""
