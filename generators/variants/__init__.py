"""Programs that are derived from a case, to ask more of it than what it captures."""
