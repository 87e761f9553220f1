"""Finds the code that runs, but almost surely not as it was meant to."""
