"""Turns a program's trees into Python functions.

Start at `linker`, which reads the files and has a `lowering.Lowering` compile each. The tables in
`statements` and `expressions` say which function lowers each kind of node.
"""
