"""From a stored run to its verdict and its reports."""
