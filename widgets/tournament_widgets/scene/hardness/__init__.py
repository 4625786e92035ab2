"""What the chapters on gadgets and on the reduction share: names, the board, slots, and the lesson on loans."""
