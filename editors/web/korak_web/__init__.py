"""The Python side of the playground's two workers: `serving` checks, and `running` runs."""
