"""The charts of trade-offs, risk and sensitivity, drawn from plain data. A click on a mark names its run."""
