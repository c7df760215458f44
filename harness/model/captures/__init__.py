"""The steps from a closure's body to its captures, which `predict` puts together."""
