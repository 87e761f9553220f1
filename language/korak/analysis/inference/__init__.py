"""Follows the flow of one unit, working out types and constants and running the checks.

The layers, each built on the one before: flow, values, members, calls, conditions, expressions,
assignments, loops, open scopes, statements.
"""
