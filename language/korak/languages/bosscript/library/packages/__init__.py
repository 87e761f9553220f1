"""The standard packages. Each is imported only when a program asks for it."""
