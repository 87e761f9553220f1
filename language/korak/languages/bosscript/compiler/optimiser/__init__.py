"""Makes programs quicker without changing what they do.

`prover` works out, for the whole program, how each value may be held in Python. `lowering` then
leaves out the checks that cannot fail, and puts the rest inline with the plain runtime behind them.
"""
