"""Foreign text and programs, made fit for HTML, Markdown and tests."""
