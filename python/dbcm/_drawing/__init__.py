"""Showing a graph: on matplotlib's axes, in a notebook and as a line of text."""
