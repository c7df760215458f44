"""Builds the images that compilers run in."""
