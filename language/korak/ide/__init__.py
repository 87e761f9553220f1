"""Editor features: offsets in, plain data out. Nothing here knows of LSP or of one language."""
