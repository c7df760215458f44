"""Safe programs that would do harm if they compiled, each with a harmless twin that must."""
