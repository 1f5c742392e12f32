"""The sphere and the plane, against distances that are worked out another way."""

import math
import random
from decimal import ROUND_CEILING, ROUND_HALF_UP, Decimal, localcontext
from fractions import Fraction

import pytest

import hetloc


def through(name, points, unit=None):
    return hetloc.get_metric(name).through(dict(enumerate(points)), unit)


def haversine_km(one, other):
    (x, y), (u, v) = map(math.radians, one), map(math.radians, other)
    term = math.sin((v - y) / 2) ** 2 + math.cos(y) * math.cos(v) * math.sin((u - x) / 2) ** 2
    return 2 * 6371.0088 * math.atan2(math.sqrt(term), math.sqrt(1 - term))


def test_the_sphere_is_within_half_a_metre_of_the_haversine_formula():
    rng = random.Random(0)
    points = [(rng.uniform(-180, 180), rng.uniform(-90, 90)) for _ in range(60)]
    points += [(179.999, 0), (-179.999, 0), (0, 90), (100, 90)]
    sphere = through("sphere", points)
    matrix = sphere.unit_matrix(sphere.nodes, sphere.nodes)
    for i, one in enumerate(points):
        for j, other in enumerate(points):
            assert abs(sphere.distance(i, j) - haversine_km(one, other)) < 0.000501
            assert matrix[i, j] == matrix[j, i] == sphere.distance(i, j) * 1000


@pytest.mark.parametrize(("is_up", "rounding"), [(False, ROUND_HALF_UP), (True, ROUND_CEILING)])
def test_the_plane_rounds_exactly_where_floats_would_not(is_up, rounding):
    texts = [(f"500000.{5 * i:02}", f"4000000.{5 * j:02}") for i in range(7) for j in range(7)]
    rows = [[at, float(x), float(y)] for at, (x, y) in enumerate(texts)]
    fields = {"points": rows, "unit": "1/10", "rounds_up": is_up}
    plane = hetloc.get_metric("plane").from_json(fields)
    with localcontext(prec=50):
        points = [tuple(map(Decimal, point)) for point in texts]
        lengths = [[((x - u) ** 2 + (y - v) ** 2).sqrt() for u, v in points] for x, y in points]
        units = [[int((10 * d).to_integral(rounding)) for d in row] for row in lengths]
    assert plane.unit_matrix(plane.nodes, plane.nodes).tolist() == units
    assert [[plane.units(i, j) for j in plane.nodes] for i in plane.nodes] == units


@pytest.mark.parametrize("weight", [3, 10**20])
def test_totals_are_exact_whatever_the_weights(weight):
    plane = through("plane", [(0, 0), (3, 4), (6, 8)], 1)
    totals = plane.unit_totals([[(0, weight), (2, 1)], []], plane.nodes)
    assert totals == [[10, 5 * weight + 5, 10 * weight], [0, 0, 0]]


def test_small_coordinates_get_a_finer_unit():
    assert through("plane", [(0, 0), (0.5, 0)]).unit == Fraction(1, 10**7)
    assert through("plane", [(0, 0), (50_000, 0)]).unit == Fraction(1, 1000)


@pytest.mark.parametrize("name", ["sphere", "plane"])
def test_it_is_stored_and_opened_again(tmp_path, name):
    town = hetloc.territory(through(name, [(0.1, 2), (3, 4.5)]), agents=[1], reports=[{0}])
    hetloc.save(town, tmp_path / "town.json")
    assert hetloc.read(tmp_path / "town.json") == town


def test_adding_up_many_distances_stops_at_the_time_limit(tmp_path):
    rows = (f"p{n},{n % 100},{n // 100}\n" for n in range(10_000))
    (tmp_path / "points.csv").write_text("name,x,y\n" + "".join(rows))
    with pytest.warns(hetloc.InputWarning):
        town = hetloc.read(tmp_path / "points.csv", wants_all=True)
    with hetloc.current_effort().within(0), pytest.raises(hetloc.TooLargeError, match="time limit"):
        town.best_nodes(0, 1)
