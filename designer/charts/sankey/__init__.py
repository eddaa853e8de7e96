"""The Sankey diagram of the chosen plant."""
