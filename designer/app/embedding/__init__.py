"""The app as a Panel component, in a page or a notebook of someone's own."""
