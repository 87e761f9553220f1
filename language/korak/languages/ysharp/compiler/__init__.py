"""Ysharp as Python `ast`."""
