"""A visitor's answers, and what the page is told of them."""
