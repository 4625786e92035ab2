"""What the chapters share: the explorer, and the parts that it owns."""
