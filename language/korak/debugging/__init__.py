"""Records a run and steps through it, forwards and back. It needs no thread and no process.

Start at `debugger`. `probes` and `slots` compile the program so that it writes a `history`;
`stack` and `values` read what the user sees from that, and `watches` evaluates expressions.
"""
