"""Statements whose validity depends on lifetimes.

No statement is ever turned down for a lifetime. Each notes the bounds that it needs, and the
function declares them all, so that dropping one is a single step from valid.
"""
