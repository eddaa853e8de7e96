"""The model of a design in a textbook's notation, as a tree that the page and LaTeX both typeset."""
