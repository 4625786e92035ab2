"""What the chapters share: moves, controls as data, history, pending work and saving. No widget, thread or clock."""
