"""Runs the checks on generated cases, and compares the closures of hand-written files."""
