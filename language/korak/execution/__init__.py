"""Runs a program: in this process, at the prompt, or in a child process."""
