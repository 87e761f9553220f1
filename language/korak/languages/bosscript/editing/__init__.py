"""Bosscript in an editor."""
