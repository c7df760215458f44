"""One file a check: what to ask rustc, what to ask the model, and how to compare."""
