"""Time from an edit to its verified answer, over stdio, beside ty."""
