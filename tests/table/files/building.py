"""One small table, written in each format by hand, so that a test can change exactly one thing about it."""

import contextlib
import io
import json
import struct
import zipfile

import pytest

from xl_starcover import StarCoverError
from xl_starcover.cli import main
from xl_starcover.table.files import locate, open_book

TABLE = [["Bus", "Ann", "Bo"], ["North", 4, 1], ["South", 2, 7]]
PAIRS = {("North", "Bo"), ("South", "Ann")}
_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_ODS_SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table", "text", "style")
)


def grid_in(path, sheet=None, cells=None, encoding=None):
    with open_book(path, encoding) as book:
        sheet, area = locate(book, sheet, cells)
        return book.read(next(iter(book.sheets)) if sheet is None else sheet).grid(area)


def cells_in(path, *where, **named):
    return grid_in(path, *where, **named).cells.tolist()


def refusal_of(path, *where, **named):
    with pytest.raises(StarCoverError) as caught:
        grid_in(path, *where, **named)
    return str(caught.value)


def solved(path, *flags, command="solve"):
    """What `starcover solve --json` prints: its JSON, or the text of its refusal."""
    with contextlib.redirect_stdout(io.StringIO()) as output, contextlib.redirect_stderr(io.StringIO()) as errors:
        status = main([command, str(path), "--json", *flags])
    return errors.getvalue() if status else json.loads(output.getvalue())


def pairs_of(answer):
    return {(pair["row"], pair["column"]) for pair in answer["pairs"]}


def written(path, contents):
    path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
    return path


def zipped(path, parts):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        for name, contents in parts.items():
            part = zipfile.ZipInfo()
            part.filename = name  # the constructor would mend a backslash on Windows
            package.writestr(part, contents, zipfile.ZIP_DEFLATED)
    return path


def links(*pairs):
    listed = (f'<Relationship Id="rId{n}" Type="{_KINDS}/{k}" Target="{t}"/>' for n, (k, t) in enumerate(pairs, 1))
    namespace = "http://schemas.openxmlformats.org/package/2006/relationships"
    return f'<Relationships xmlns="{namespace}">{"".join(listed)}</Relationships>'


def xlsx_parts(b2='<c r="B2"><v>4</v></c>', rows=None, number_format=0, sheets="", workbook="", north="North"):
    """Style 1 has the number format, which is a code or a built-in one's number."""
    strings = "".join(f"<si><t>{text}</t></si>" for text in ("Bus", "Ann", "Bo", north, "South"))
    rows = rows or (
        '<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c><c r="C1" t="s"><v>2</v></c></row>'
        f'<row r="2"><c r="A2" t="s"><v>3</v></c>{b2}<c r="C2"><f>3-2</f><v>1</v></c></row>'
        '<row r="3"><c r="A3" t="s"><v>4</v></c><c r="B3"><v>2</v></c><c r="C3"><v>7</v></c></row>'
    )
    own, format_id = (number_format, 164) if isinstance(number_format, str) else ("0", number_format)
    return {
        "_rels/.rels": links(("officeDocument", "xl/workbook.xml")),
        "xl/workbook.xml": f'<workbook xmlns="{_MAIN}" xmlns:r="{_KINDS}"><sheets>{sheets}'
        f'<sheet name="June" sheetId="1" r:id="rId1"/></sheets>{workbook}</workbook>',
        "xl/_rels/workbook.xml.rels": links(
            ("worksheet", "worksheets/sheet1.xml"), ("sharedStrings", "sharedStrings.xml"), ("styles", "styles.xml")
        ),
        "xl/worksheets/sheet1.xml": f'<worksheet xmlns="{_MAIN}"><sheetData>{rows}</sheetData></worksheet>',
        "xl/sharedStrings.xml": f'<sst xmlns="{_MAIN}">{strings}</sst>',
        "xl/styles.xml": f'<styleSheet xmlns="{_MAIN}"><numFmts><numFmt numFmtId="164" formatCode="{own}"/></numFmts>'
        f'<cellXfs><xf numFmtId="0"/><xf numFmtId="{format_id}"/></cellXfs></styleSheet>',
    }


def ods_cell(value):
    kind = (
        'office:value-type="string"' if isinstance(value, str) else f'office:value-type="float" office:value="{value}"'
    )
    return f"<table:table-cell {kind}><text:p>{value}</text:p></table:table-cell>"


def ods_sheet(name="June", b2=None, more=""):
    rows = "".join(f"<table:table-row>{''.join(map(ods_cell, row))}</table:table-row>" for row in TABLE)
    return f'<table:table table:name="{name}">{rows.replace(ods_cell(4), b2 or ods_cell(4))}{more}</table:table>'


def ods_parts(body):
    sheets = f"<office:body><office:spreadsheet>{body}</office:spreadsheet></office:body>"
    return {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": f"<office:document-content {_ODS_SPACES}>{sheets}</office:document-content>",
    }


def record(kind, data=b""):
    """One of [MS-XLSB]'s."""
    head = [[number] if number < 128 else [number & 127 | 128, number >> 7] for number in (kind, len(data))]
    return bytes(head[0] + head[1]) + data


def _wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def xlsb_cell(column, value, style=0):
    place = struct.pack("<II", column, style)
    return record(6, place + _wide(value)) if isinstance(value, str) else record(5, place + struct.pack("<d", value))


def xlsb_row(row, hidden=False):
    return record(0, struct.pack("<IIHBBBI", row, 0, 300, 0, 0x10 * hidden, 0, 0))


def xlsb_parts(b2=None, more_rows=b"", after=b"", format_id=0):
    """The name `wages` is B2:C3, and style 1 has the format."""
    rows = b"".join(
        xlsb_row(row) + b"".join(xlsb_cell(*cell) for cell in enumerate(line)) for row, line in enumerate(TABLE)
    ).replace(xlsb_cell(1, 4), b2 or xlsb_cell(1, 4))
    area = struct.pack("<BHIIHH", 0x3B, 0, 1, 2, 1, 2)
    name = struct.pack("<IBi", 0, 0, -1) + _wide("wages") + struct.pack("<I", len(area)) + area + bytes(8)
    workbook = [(131,), (153, bytes(12)), (143,), (156, bytes(8) + _wide("rId1") + _wide("June")), (144,), (353,)]
    workbook += [(357,), (362, struct.pack("<4i", 1, 0, 0, 0)), (354,), (39, name), (157, bytes(26)), (132,)]
    styles = [(278,), (615, bytes(4)), (616,), (617, struct.pack("<I", 2))]
    styles += [*((47, struct.pack("<HH12x", 0, number)) for number in (0, format_id)), (618,), (279,)]
    start = record(129) + record(148, struct.pack("<4I", 0, 2, 0, 2)) + record(145)
    return {
        "_rels/.rels": links(("officeDocument", "xl/workbook.bin")),
        "xl/workbook.bin": b"".join(record(*fields) for fields in workbook),
        "xl/_rels/workbook.bin.rels": links(("worksheet", "worksheets/sheet1.bin"), ("styles", "styles.bin")),
        "xl/styles.bin": b"".join(record(*fields) for fields in styles),
        "xl/worksheets/sheet1.bin": start + rows + more_rows + record(146) + after + record(130),
    }


WEB_PAGE = (
    "<html><head><style>td {}</style></head><body><p>June<table><tr><th>Bus<th>Ann<th>Bo"
    "<tr><td>North</td><td><b>4</b></td><td>1</td></tr><tr><td>South<td>2<td>7</table></body></html>"
)
