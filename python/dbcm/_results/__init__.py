"""Results: tables and their rows, and the changes from a source graph to a network."""
