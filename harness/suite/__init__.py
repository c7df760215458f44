"""The conformance suite: programs that any Rust compiler can be held to."""
