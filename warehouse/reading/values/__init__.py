"""From cells to typed values, a file for each kind."""
