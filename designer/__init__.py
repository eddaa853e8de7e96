"""Superstructure Designer."""
