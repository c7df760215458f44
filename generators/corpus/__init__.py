"""Other people's programs, with closures put in."""
