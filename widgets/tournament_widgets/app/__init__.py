"""The whole course: the command, launching, the presented course, the site and the exercises."""
