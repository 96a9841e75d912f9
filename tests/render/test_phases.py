import random

from matplotlib.path import Path

from povmcert.render.canvas import Labels
from povmcert.render.grid import Cell
from povmcert.render.phases import Span, Tile, outlines, phase_map

LABELS = Labels(Cell("title"), Cell("x"), Cell("y"), Cell("n"))


def drawn(tiles, **options):
    axes = phase_map(tiles, LABELS, ["fails"], **options).axes[0]
    return axes, {collection.get_gid(): collection for collection in axes.collections}


def extents(collection):
    return [
        (path.vertices[:, 0].min(), path.vertices[:, 0].max()) for path in collection.get_paths()
    ]


def test_outlines_enclose_exactly_the_marked_cells():
    rng, cells = random.Random(0), [(x, y) for x in range(6) for y in range(5)]
    for _ in range(100):
        marked = [cell for cell in cells if rng.random() < 0.6]
        loops = outlines([Span(x - 0.5, x + 0.5, Tile(x, x, y, None)) for x, y in marked])
        inside = [
            cell for cell in cells if sum(Path(loop).contains_point(cell) for loop in loops) % 2
        ]
        assert inside == marked


def test_whole_numbers_are_included_and_the_last_tile_has_no_end():
    tiles = [Tile(2, 3, 0, (1,)), Tile(4, 4, 0, (1,)), Tile(5, None, 0, (2, 3), (True,))]
    axes, collections = drawn(tiles, integer=True)
    assert extents(collections["tiles"]) == [(1.5, 4.5), (4.5, axes.get_xlim()[1])]
    assert [text.get_text() for text in axes.texts] == ["1", "2,3"]
    assert axes.get_xticklabels()[-1].get_text() == r"$\infty$"


def test_a_long_run_leaves_the_short_ones_in_sight():
    tiles = [Tile(2, 3, 0, (0,)), Tile(4, 10**6, 0, (1,)), Tile(10**6 + 1, None, 0, (2,))]
    axes, _ = drawn(tiles, integer=True)
    assert [text.get_text() for text in axes.texts] == ["0", "1", "2"]


def test_a_single_point_can_be_seen():
    tiles = [Tile(0, 0.5, 0, (1,)), Tile(0.5, 0.5, 0, (1, 2)), Tile(0.5, 1, 0, (2,))]
    ((left, right),) = extents(drawn(tiles)[1]["points"])
    assert 0.48 < left < 0.497 and 0.503 < right < 0.52


def test_nothing_is_shaded_between_proved_points():
    points = [0, 0.25, 0.5, 0.75, 1]
    stripes = extents(drawn([Tile(0, 1, 0, (1,))], proved_at=points)[1]["tiles"])
    assert [
        left <= x <= right < left + 0.02 for x, (left, right) in zip(points, stripes, strict=True)
    ] == [True] * 5
