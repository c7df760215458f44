# Regressions that the nightly workflow shows but does not fail on.
# To accept one, copy the entry from findings/ID/known.yaml in its report to the end of this file.
format: 1
findings:
