"""The trade-off between the goal and a second criterion."""
