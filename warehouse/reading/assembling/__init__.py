"""From what each source has taken to whole tables."""
