"""Rust programs: the tree, its strategies and its rendering."""
