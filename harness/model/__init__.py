"""The language's rules as pure functions: tree in, prediction out."""
