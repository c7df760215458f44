"""The grammar: type-directed, ownership-aware construction of valid programs."""
