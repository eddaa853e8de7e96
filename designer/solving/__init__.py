"""From a Design to a checked Result, in a process of its own."""
