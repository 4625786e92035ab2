"""`python -m tournament_widgets` is the `tournaments` command."""

from .app.cli import main

raise SystemExit(main())
