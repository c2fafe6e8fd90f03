from collections.abc import Iterator

import pytest
from archive import Archive, opened

from bench import wis2


@pytest.fixture
def broker() -> Iterator[wis2.Broker]:
    with wis2.brokering() as started:
        yield started


@pytest.fixture
def cache() -> Iterator[wis2.Cache]:
    with wis2.caching() as started:
        yield started


@pytest.fixture
def archive(broker: wis2.Broker, cache: wis2.Cache) -> Iterator[Archive]:
    with opened(wis2.following(broker, cache)) as started:
        yield started
