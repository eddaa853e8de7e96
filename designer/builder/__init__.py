"""From a Design to a nested Pyomo.GDP model, a file for each concept."""
