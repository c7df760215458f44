"""Known findings: their files, which of them hold for a compiler, and what they account for."""
