"""The app: one page, and a workspace for each visitor."""
