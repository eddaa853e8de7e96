"""Each module here is found at start, and registers its commands."""
