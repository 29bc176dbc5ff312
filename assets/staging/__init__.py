"""From the bank's files and the rulebook to the tables of a working file."""
