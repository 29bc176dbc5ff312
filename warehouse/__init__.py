"""What the data is and where it lives: table declarations, readers, the DuckDB store and revisions."""
