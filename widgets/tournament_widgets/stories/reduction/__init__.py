"""The stories of the NP-hardness proof."""
