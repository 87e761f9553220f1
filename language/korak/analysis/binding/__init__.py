"""Ties each use of a name to its declaration, and each jump to its loop."""
