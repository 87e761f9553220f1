"""All that the user is told: messages, diagnostics, and their forms for terminals and tools."""
