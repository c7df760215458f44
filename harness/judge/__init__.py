"""From failures to findings: whether each is a regression, known or new, and what shows it."""
