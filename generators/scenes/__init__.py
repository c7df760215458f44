"""The cases of the profile `surroundings`: one closure, and all that is around it."""
