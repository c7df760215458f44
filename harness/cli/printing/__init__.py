"""What the commands write on a terminal."""
