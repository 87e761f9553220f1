"""Bosscript as Python `ast`."""
