"""Where programs come from: seeds, a corpus, and files that people wrote."""
