"""Rows saved as spreadsheet programs save them."""

import csv
import datetime
import io

import openpyxl
from odf import opendocument, table, text


def delimited(rows, delimiter=","):
    output = io.StringIO()
    csv.writer(output, delimiter=delimiter).writerows(rows)
    return output.getvalue()


def xlsx(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"List{number}")
        for row in rows:
            sheet.append([None if cell == "" else cell for cell in row])
    book.save(output := io.BytesIO())
    return output.getvalue()


def ods(rows):
    document, sheet = opendocument.OpenDocumentSpreadsheet(), table.Table(name="List1")
    for row in rows:
        sheet.addElement(line := table.TableRow())
        for value in row:
            line.addElement(_cell(value))
    document.spreadsheet.addElement(sheet)
    document.save(output := io.BytesIO())
    return output.getvalue()


def _cell(value):
    if isinstance(value, datetime.date):
        return table.TableCell(valuetype="date", datevalue=value.isoformat())
    if isinstance(value, int | float):
        return table.TableCell(valuetype="float", value=value)
    cell = table.TableCell(valuetype="string")
    cell.addElement(text.P(text=value))
    return cell
