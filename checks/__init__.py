"""What must hold of the input: expectations, cross-table rules and reconciliations."""
