"""A closure as a value: its traits, its size and how it is dropped."""
