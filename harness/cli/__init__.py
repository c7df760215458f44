"""One file a command. Each parses and prints, and imports the rest only when it runs."""
