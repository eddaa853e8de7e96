"""Exercises, grading, and the queue of a class server."""
