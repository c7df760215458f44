"""What a finding's files need in order to show its bug without harness."""
