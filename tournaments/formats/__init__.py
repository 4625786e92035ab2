"""File formats. `reader` tells them apart; each other module knows one."""
