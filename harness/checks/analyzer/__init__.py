"""The checks that rust-analyzer can answer."""
