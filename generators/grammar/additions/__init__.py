"""Small programs that a case carries beside its tree. Each is compiled apart, by one check."""

EDITION = 2021
