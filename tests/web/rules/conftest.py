import pytest

from tests.web.rules.helpers import Pages


@pytest.fixture
def pages(ward, sign_in, in_february):
    return Pages(sign_in("admin"), ward)


@pytest.fixture
def ada(ward):
    nurse = ward.nurses.order_by("pk").first()
    nurse.name = "Ada Quill"
    nurse.save()
    return nurse
