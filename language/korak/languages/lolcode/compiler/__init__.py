"""LOLCODE as Python `ast`."""
