"""The payroll of a period or a calendar month as files."""

from django.db import transaction
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter

from rosterweb.payroll.pay_period import PayPeriod
from rosterweb.payroll.table import Payroll, read_payroll
from rosterweb.sheets.exporting.tables import BOLD, new_sheet, put, save, write_csv


def payroll_file(pay: PayPeriod, format: str) -> bytes:
    write = {"csv": _write_csv, "xlsx": _write_xlsx}[format]
    if not pay.closing:
        return write(read_payroll(pay))
    if found := pay.closing.files.filter(format=format).first():
        return bytes(found.content)
    with transaction.atomic():
        # Or a name that is being anonymised could be kept.
        pay.ward.lock()
        payroll = read_payroll(PayPeriod(pay.ward, pay.whole))
        content = write(payroll)
        if payroll.closing:
            payroll.closing.files.get_or_create(format=format, defaults={"content": content})
        return content


def _write_csv(payroll: Payroll) -> bytes:
    return write_csv(payroll.table)


def _write_xlsx(payroll: Payroll) -> bytes:
    sheet = new_sheet(str(payroll.dates), payroll.title)
    for number, row in enumerate(payroll.table, 2):
        for column, value in enumerate(row, 1):
            put(sheet, number, column, value).number_format = "0.00" if column > 2 else "General"
    for column, cell in enumerate(sheet[2], 1):
        cell.font = BOLD
        cell.alignment = Alignment(horizontal="right" if column > 2 else None, wrap_text=True)
        sheet.column_dimensions[get_column_letter(column)].width = 30 if column == 2 else 16
    sheet.freeze_panes, sheet.print_title_rows = "C3", "1:2"
    return save(sheet)
