from django.urls import path

from rosterweb.sheets.exporting.roster import roster_csv, roster_xlsx
from rosterweb.sheets.views import exports, imports
from rosterweb.wards.access import ROSTER_MAKERS, ward_view
from rosterweb.wards.models import Access

app_name = "sheets"

IMPORTS = (
    ("staff", "settings/staff/import/", "", [Access.ADMIN]),
    ("wishes", "wishes/import/", "<period:period>/", ROSTER_MAKERS),
    ("roster", "planning/import/", "<period:period>/", [Access.PLANNER]),
)
DOWNLOADS = {
    "roster.xlsx": roster_xlsx,
    "roster.csv": roster_csv,
}

urlpatterns = [path("roster/<period:period>/print/", exports.for_the_wall, name="print")]
for name, write in DOWNLOADS.items():
    options = {"name": name, "write": write}
    urlpatterns.append(path(f"roster/<period:period>/{name}", exports.download, options, name=name))
for format in exports.CONTENT_TYPES:
    name, view, options = f"payroll.{format}", exports.download_payroll, {"format": format}
    urlpatterns += [
        path(f"roster/<period:period>/{name}", view, options, name=name),
        path(f"payroll/month/<month:month>/{name}", view, options, name=f"month_{name}"),
    ]
for kind, prefix, period, roles in IMPORTS:
    upload, preview = (ward_view(*roles)(view) for view in (imports.upload, imports.preview))
    urlpatterns += [
        path(prefix + period, upload, {"kind": kind}, name=kind),
        path(f"{prefix}preview/<int:pk>/", preview, {"kind": kind}, name=f"preview_{kind}"),
    ]
