"""The lab: methods and forms side by side."""
