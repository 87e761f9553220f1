"""Korak: check and run Bosscript programs."""

__version__ = "0.1.0"
