"""What rustc prints, as facts."""
