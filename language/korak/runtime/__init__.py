"""Lowers the tree to Python `ast` and runs it."""
