"""What is refused before it is read: too large for the memory, or changed meanwhile."""
