"""Puts many programs to one compiler at a time, and traces each reply to its program."""
