"""The checks of programs that are text and no tree: hand-written files, crates and a corpus."""
