"""Small tournaments in bulk: a census, and a search for counterexamples."""
