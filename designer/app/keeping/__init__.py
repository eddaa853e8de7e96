"""Keeps a visitor's work: files, drafts and the designs to start from."""
