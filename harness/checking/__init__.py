"""`check` on what users have: files, folders and Cargo packages."""
