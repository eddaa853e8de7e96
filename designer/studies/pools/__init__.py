"""Where a study's solves run."""
