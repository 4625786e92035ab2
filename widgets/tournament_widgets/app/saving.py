"""A hook for Jupyter's server, so that a notebook that was run and saved still shows its pictures the next day."""

from typing import Any

WIDGET = "application/vnd.jupyter.widget-view+json"


def keep_pictures(model: dict[str, Any], **_more: Any) -> None:
    """A saved widget has no kernel behind it, and would show an error. So we save only its still picture."""
    if model.get("type") == "notebook":
        for cell in (model.get("content") or {}).get("cells", ()):
            for output in cell.get("outputs", ()):
                if "image/png" in output.get("data", {}):
                    output["data"].pop(WIDGET, None)
