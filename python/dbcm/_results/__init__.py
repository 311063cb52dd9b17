"""The rows of results: their table, their file, and the names of their methods."""
