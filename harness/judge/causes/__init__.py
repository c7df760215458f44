"""Known bugs: their entries, which of them hold on a compiler, and what they account for."""
