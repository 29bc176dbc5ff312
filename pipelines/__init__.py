"""When the pipeline runs, and how people drive it."""
