"""Bosscript's words and grammar."""
