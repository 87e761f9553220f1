"""Names, types, flow and modules. Nothing here runs a user's code."""
