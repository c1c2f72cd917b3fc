import pytest
from django.test import Client

from rosterweb.administration.editing import url_of


class AdminClient(Client):
    """Reaches the settings pages of one ward by route name."""

    def __init__(self, ward, user):
        super().__init__()
        self.ward, self.user = ward, user
        self.force_login(user)

    def open(self, route, *args, **query):
        return self.get(url_of(self.ward, route, *args), query)

    def send(self, route, *args, **values):
        return self.post(url_of(self.ward, route, *args), values)

    def save(self, route, *args, **values):
        response = self.send(route, *args, **values)
        assert response.status_code == 302, response.text
        self.ward.refresh_from_db()
        return response

    def faults(self, route, *args, **values):
        response = self.send(route, *args, **values)
        assert response.status_code == 200
        return response.context["form"].errors

    def shown(self, route, *args):
        """What the page's form would send if nothing were changed."""
        form = self.open(route, *args).context["form"]
        return {field.name: field.value() for field in form if field.value() is not None}


@pytest.fixture
def admin(ward, sign_in):
    return AdminClient(ward, sign_in("admin").user)
