from typing import cast

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from rosterweb.accounts.access import signed_in
from rosterweb.accounts.models import User
from rosterweb.wards.access import EVERYONE, Visit, ward_view, wards_of


@signed_in
def start(request: HttpRequest) -> HttpResponse:
    wards = list(wards_of(cast(User, request.user)))
    if len(wards) == 1:
        return redirect(wards[0])
    return render(request, "home/wards.html", {"wards": wards})


@ward_view(*EVERYONE)
def ward_home(request: HttpRequest, visit: Visit) -> HttpResponse:
    return render(request, "home/ward.html")
