"""Drawings as plain shapes."""
