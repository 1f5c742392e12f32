"""Spreadsheets."""

from collections.abc import Iterable

from hetloc import Reader
from hetloc.reading import InputFile, Table
from hetloc_plugins.readers.gis import is_zipped_shapefile


class Workbook(Reader):
    """The sheets of an xlsx, ods, xls or xlsb workbook, as a spreadsheet shows them."""

    name = "workbook"
    table_suffixes = (".xlsx", ".xls", ".ods")

    def recognises(self, file: InputFile) -> bool:
        has_signature = file.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))
        return has_signature and not is_zipped_shapefile(file.data)

    def read(self, file: InputFile) -> Iterable[Table]:
        from hetloc_plugins.readers.workbooks.sheets import tables_in

        return tables_in(file)


READERS = [Workbook()]
