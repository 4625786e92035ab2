"""`python -m tournament_widgets` is the `tournaments` command."""

from .cli import main

raise SystemExit(main())
