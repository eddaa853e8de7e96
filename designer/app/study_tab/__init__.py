"""What the Studies tab runs, and what it shows of each answer."""
