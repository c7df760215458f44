"""`fuzz --like`: spends a run on cases that resemble somebody's own test."""
