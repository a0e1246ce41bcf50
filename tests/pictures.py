"""python -m tests.pictures renders the manual's pictures. It needs LibreOffice, Carlito, Poppler and ImageMagick."""

import subprocess
import tempfile
from pathlib import Path

import openpyxl

from tests.guide import follow
from tests.office import all_converted, converted
from tests.shared import ROOT
from xl_starcover import assign
from xl_starcover.report.sheets.context import SUMMARY, Context
from xl_starcover.report.sheets.summary import summary_sheet
from xl_starcover.report.xlsx import write_xlsx

PICTURES = {  # the guide's workbook, its sheet, and the cells
    "wages": ("workbook/paper-example.xlsx", "Wages", "A1:K10"),
    "assignment": ("buses.xlsx", "Assignment", "A1:P13"),
    "potentials": ("buses.xlsx", "Potentials", "A1:L22"),
    "neutral": ("buses.xlsx", "Neutral matrix", "A1:M14"),
    "duties": ("workbook/depot.xlsx", "Duties", "A1:J7"),
    "drivers": ("workbook/depot.xlsx", "Drivers", "A1:G9"),
    "rules": ("workbook/depot.xlsx", "Rules", "A1:I14"),
    "timetable": ("march.xlsx", "Timetable", "A18:I29"),
    "changes": ("march-2.xlsx", "Changes", "A1:F8"),
    "form": ("workbook/form-export.xlsx", "Form responses", "A1:F6"),
    "clubs": ("workbook/form-export.xlsx", "Clubs", "A1:B6"),
}


def save_for_printing(source, name, cells, target):
    """A copy of the workbook whose first page is those cells."""
    book = openpyxl.load_workbook(source)
    sheet = book[name]
    book.move_sheet(sheet, -book.index(sheet))
    sheet.print_area, sheet.print_title_rows, sheet.print_title_cols = cells, None, None
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight, sheet.page_setup.fitToWidth = "landscape", 1, 1
    sheet.sheet_properties.pageSetUpPr = openpyxl.worksheet.properties.PageSetupProperties(fitToPage=True)
    sheet.print_options.gridLines = source.parent.name == "workbook"
    sheet.print_options.headings = name != "Timetable"  # the guide names cells of the others
    sheet.HeaderFooter = openpyxl.worksheet.header_footer.HeaderFooter()
    book.save(target)
    return target


def save_page(pdf, page, name):
    picture = ROOT / "docs" / "pictures" / f"{name}.png"
    image = subprocess.check_output(["pdftoppm", "-png", "-r", "120", "-f", str(page), "-l", str(page), pdf])
    trimming = ["-trim", "-bordercolor", "white", "-border", "10", "-strip"]
    subprocess.run(["convert", "-", *trimming, picture], input=image, check=True)


def main(folder):
    follow(folder)
    copies = [
        save_for_printing(folder / book, sheet, cells, folder / f"picture {name}.xlsx")
        for name, (book, sheet, cells) in PICTURES.items()
    ]
    for name, pdf in zip(PICTURES, all_converted(copies, "pdf"), strict=True):
        save_page(pdf, 1, name)
    # openpyxl would garble the charts' labels, so this sheet is written by itself.
    summary = summary_sheet(Context(assign(folder / "workbook" / "form-export.xlsx"), {SUMMARY: SUMMARY}, [SUMMARY]))
    write_xlsx(folder / "summary.xlsx", [summary])
    save_page(converted(folder / "summary.xlsx", "pdf"), 1, "summary")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
