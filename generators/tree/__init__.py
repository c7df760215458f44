"""The typed, frozen syntax tree: all that the model may know about a program."""
