import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def data():
    """The folder of published files, which may not be redistributed with the project."""
    if not (folder := os.environ.get("TOURNAMENTS_DATA")):
        pytest.skip("TOURNAMENTS_DATA is not set")
    return Path(folder)
