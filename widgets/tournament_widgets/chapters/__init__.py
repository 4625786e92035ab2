"""A folder for each chapter, listed in `registry`. No chapter imports another."""
