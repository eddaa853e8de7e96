"""One design for all scenarios, and what not knowing the future costs."""
