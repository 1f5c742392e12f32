"""The formats of geographic information systems: features, each with a shape and properties."""

import io
import json
import math
import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, TypeAlias

from attrs import evolve

from hetloc import InputError, Reader, TooLargeError
from hetloc.reading import InputFile, Table, counted, heading, note, quoted

Point: TypeAlias = tuple[float, float]
Shape: TypeAlias = Mapping[str, Any]
"""A geometry, as GeoJSON writes it."""

_DEGREES = r"(?i)CRS:?84|^\s*GEO[GD](?:CS|CRS)|EPSG\W+(?:0\W)?(?:4[0-9]{3}|6318|6668|784[34])$"
_WEB_MERCATOR = r"(?i)EPSG\W+(?:0\W)?(?:3857|900913)$|^[^,]*(?:Pseudo|Web).Mercator"
_MERCATOR_RADIUS = 6_378_137
_PART = r"(?i)[^.].*\.(?:shp|shx|dbf|prj|cpg)"
_MAX_UNPACKED_BYTES = 400 * 2**20


def _centroid(polygons: Sequence[Sequence[Sequence[Sequence[float]]]]) -> Point:
    """The centre of area. A polygon's first ring is its outline, and the others are holes."""
    east, north = polygons[0][0][0][:2]  # products of small differences lose fewer digits
    area = x_moment = y_moment = 0.0
    for polygon in polygons:
        for at, ring in enumerate(polygon):
            corners = [(x - east, y - north) for x, y, *_ in (*ring, ring[0])]
            sides = [(x * v - u * y, x + u, y + v) for (x, y), (u, v) in pairwise(corners)]
            sign = math.copysign(1, sum(cross for cross, _, _ in sides)) * (-1 if at else 1)
            area += sign * sum(cross for cross, _, _ in sides)
            x_moment += sign * sum(cross * x for cross, x, _ in sides)
            y_moment += sign * sum(cross * y for cross, _, y in sides)
    return (east + x_moment / area / 3, north + y_moment / area / 3) if area else (east, north)


def _point(shape: Shape | None) -> Point | None:
    """None for a shape that is no one place, as a line is not."""
    match shape:
        case {"type": "Point", "coordinates": [x, y, *_]} | {
            "type": "MultiPoint",
            "coordinates": [[x, y, *_]],
        }:
            return float(x), float(y)
        case {"type": "Polygon", "coordinates": [[_, *_], *_] as rings}:
            return _centroid([rings])
        case {"type": "MultiPolygon", "coordinates": [[[_, *_], *_], *_] as polygons}:
            return _centroid(polygons)
    return None


def _in_degrees(point: Point) -> Point:
    """From web maps' Mercator, whose metres are too long everywhere but at the equator."""
    x, y = (value / _MERCATOR_RADIUS for value in point)
    return math.degrees(x), math.degrees(math.atan(math.sinh(max(min(y, 50), -50))))


def _table(
    header: Sequence[str],
    rows: Sequence[Sequence[object]],
    shapes: Sequence[Shape | None],
    crs: str,
) -> Table:
    points: list[Point | None] = []
    for number, shape in enumerate(shapes, 1):
        try:
            points.append(_point(shape))
        except (TypeError, ValueError, IndexError, OverflowError):
            raise InputError(f"feature {number} has coordinates that are not numbers") from None
    notes, roles, titles = [], {}, ("longitude", "latitude")
    if any(points):
        if re.search(_WEB_MERCATOR, crs):
            points = [point and _in_degrees(point) for point in points]
        elif not re.search(_DEGREES, crs):
            titles = ("x", "y")
        if areas := sum(
            "Polygon" in str(shape.get("type")) for shape in shapes if isinstance(shape, dict)
        ):
            notes.append(f"took the centre of {counted(areas, 'polygon')} as its place")
        is_taken = not set(titles).isdisjoint(map(heading, header))
        roles = {"x": len(header), "y": len(header) + 1}
        header = [*header, *(f"{title} of the shape" if is_taken else title for title in titles)]
        rows = [[*row, *(point or ())] for row, point in zip(rows, points, strict=True)]
    table = Table.of(header, rows, first_row=1, roles=roles)
    return evolve(table, notes=notes, describe="feature {}".format)


def _cell(value: object) -> object:
    return "+".join(map(str, value)) if isinstance(value, list) else value


class GeoJson(Reader):
    """GeoJSON. Each feature is a row of its properties, at its point or its polygon's centre."""

    name = "geojson"
    table_suffixes = (".geojson",)

    def recognises(self, file: InputFile) -> bool:
        marks = r'"type"\s*:\s*"Feature|"features"\s*:\s*\[\s*\{\s*"(?:geometry|bbox|id|prop)'
        return file.start.startswith("{") and re.search(marks, file.start) is not None

    def read(self, file: InputFile) -> Table:
        try:
            document = json.loads(file.text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"this is not valid JSON: {error}") from None
        features = document.get("features", [document])
        if not isinstance(features, list):
            raise InputError('"features" should be a list')
        properties = []
        for number, feature in enumerate(features, 1):
            if not isinstance(feature, dict) or not isinstance(
                feature.get("properties") or {}, dict
            ):
                raise InputError(
                    f'feature {number} should be an object, and so should its "properties"'
                )
            own_id = {"id": feature["id"]} if "id" in feature else {}
            properties.append(own_id | (feature.get("properties") or {}))
        header = list(dict.fromkeys(title for each in properties for title in each))
        match document.get("crs"):
            case {"properties": {"name": str(crs)}}:
                pass
            case _:
                crs = "CRS84"
        rows = [[_cell(each.get(title)) for title in header] for each in properties]
        return _table(header, rows, [feature.get("geometry") for feature in features], crs)


def is_zipped_shapefile(data: bytes) -> bool:
    """An archive ends with the list of its files."""
    names = data[-4000:].lower()
    return data.startswith(b"PK\x03\x04") and b".shp" in names and b".dbf" in names


def _flattened(data: bytes) -> bytes:
    """The archive without its folders, into which GDAL would not look."""
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(flat := io.BytesIO(), "w") as new,
    ):
        if sum(item.file_size for item in old.infolist()) > _MAX_UNPACKED_BYTES:
            raise TooLargeError("it unpacks to over 400 MiB; unpack it, and give the .shp file")
        names = {path: path.rpartition("/")[2] for path in old.namelist()}
        parts = {path: name for path, name in names.items() if re.fullmatch(_PART, name)}
        if len(set(parts.values())) < len(parts):
            raise InputError("two shapefiles in it have one name; unpack it, and give one of them")
        for path, name in parts.items():
            new.writestr(name, old.read(path))
    return flat.getvalue()


def _layers(file: InputFile) -> Iterator[Table]:
    import pyogrio
    import shapely

    data = _flattened(file.data) if is_zipped_shapefile(file.data) else file.data

    def source() -> object:
        """A shapefile's other parts lie beside it on the disk."""
        return file.path.resolve() if file.path and data is file.data else io.BytesIO(data)

    for name, _ in pyogrio.list_layers(source()):
        if file.sheet is not None and heading(file.sheet) != heading(name):
            yield Table.of((), (), name=name)
            continue
        about, _, binary, columns = pyogrio.raw.read(
            source(), layer=name, force_2d=True, datetime_as_string=True
        )
        rows = list(zip(*(column.tolist() for column in columns), strict=True))
        drawn = [None] * len(rows) if binary is None else shapely.from_wkb(binary)
        shapes = [shapely.geometry.mapping(shape) if shape else None for shape in drawn]
        table = _table(
            list(about["fields"]), rows or [()] * len(shapes), shapes, about["crs"] or ""
        )
        yield evolve(table, name=name)


class Layers(Reader):
    """A shapefile, zipped or not, or the layers of a GeoPackage. It needs the extra ``gis``.

    Each feature is a row, as in GeoJSON, and the options for sheets choose among layers.
    """

    name = "gis-layers"
    table_suffixes = (".shp", ".gpkg")

    def recognises(self, file: InputFile) -> bool:
        data = file.data
        is_geopackage = data.startswith(b"SQLite format 3\0") and data[68:70] == b"GP"
        return is_geopackage or data.startswith(b"\0\0\x27\x0a") or is_zipped_shapefile(data)

    def read(self, file: InputFile) -> list[Table]:
        try:
            with warnings.catch_warnings(record=True, action="always") as complaints:
                tables = list(_layers(file))
        except ImportError:
            raise InputError(
                "shapefiles and GeoPackages need an extra; install it with pip install "
                '"hetloc[gis]", or export the layer as GeoJSON or CSV'
            ) from None
        except InputError:
            raise
        except Exception as error:  # these libraries have no one error for a damaged file
            raise InputError(
                "it is damaged, or the .shx or .dbf file that belongs beside it is missing: "
                + str(error)
            ) from None
        for complaint in complaints:
            if complaint.category is RuntimeWarning:
                note(f"GDAL warns: {quoted(str(complaint.message))}")
        return tables


READERS = [GeoJson(), Layers()]
