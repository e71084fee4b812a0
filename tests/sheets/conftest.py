import pytest

from tests.support.sheets import small_ward


@pytest.fixture
def ward(tmp_path):
    return small_ward(tmp_path)
