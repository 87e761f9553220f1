"""Slow as Python `ast`."""
