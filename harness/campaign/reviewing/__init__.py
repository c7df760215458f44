"""What is done with a run once it has its findings: merging, and comparing with other runs."""
