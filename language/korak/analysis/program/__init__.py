"""Follows values through the whole program: across calls, members, elements and files."""
