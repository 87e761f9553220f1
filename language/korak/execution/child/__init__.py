"""Runs a program in a child process, so that it can always be stopped.

`process` is the parent's side, `main` the child's, and `frames` what they say to each other.
"""
