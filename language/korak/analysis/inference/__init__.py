"""Follows the flow of one unit, working out types and constants and running the checks.

The layers, each built on the one before: flow, values, members, calls, expressions, loops,
statements.
"""
