"""Shrinking, grouping and known findings."""
