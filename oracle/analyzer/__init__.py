"""rust-analyzer as an oracle: what it shows of the closures in a file."""
