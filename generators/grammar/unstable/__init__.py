"""Unstable Rust, for the profile `unstable`. `generators/gates.py` lists its parts."""
