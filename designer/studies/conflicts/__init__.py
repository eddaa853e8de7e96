"""Why a design is infeasible, and what would mend it."""
