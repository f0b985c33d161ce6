"""The NetworkX backend, apart from motifex so that importing NetworkX loads nothing of it."""
