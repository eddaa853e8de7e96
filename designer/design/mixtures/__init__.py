"""What a design alone says of its mixtures: which they are, what they can hold, and what processes do."""
