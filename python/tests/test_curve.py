"""Runs against the installed wheel, with PyPI's hilbertcurve as the reference."""

import itertools
import pickle
import sys
import threading
import tracemalloc
import unittest

import numpy as np
from hilbertcurve.hilbertcurve import HilbertCurve
from numpy.testing import assert_array_equal

import wellfolded

INTEGER_TYPES = ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", ">i2", ">u4", ">i8", object]


def random_cells(count, dim, level):
    return np.random.default_rng(dim).integers(0, 2**level, (count, dim), dtype=np.uint64)


def layouts(array):
    """The same numbers, laid out in memory in each way that NumPy has."""
    yield array
    yield np.asfortranarray(array)
    yield array[::-1].copy()[::-1]
    yield np.repeat(array, 2, axis=0)[::2]
    yield np.repeat(array, 3, axis=-1)[..., 1::3]
    if array.dtype != object:
        unaligned = np.zeros(array.shape, dtype=[("pad", "u1"), ("value", array.dtype)])
        unaligned["value"] = array
        yield unaligned["value"]


class CurveTest(unittest.TestCase):
    def test_skilling_equals_hilbertcurve_in_2_to_8_dimensions(self):
        for dim in range(2, 9):
            curve = wellfolded.Curve("skilling", dim=dim)
            shallow = 10 // dim
            path = HilbertCurve(shallow, dim).points_from_distances(range(2 ** (shallow * dim)))
            assert_array_equal(curve.path(shallow), path)
            for level in (1, 5, 64 // dim, 64 // dim + 1, 128 // dim):
                cells = random_cells(40, dim, level)
                expected = HilbertCurve(level, dim).distances_from_points(cells.tolist())
                indices = curve.indices(level, cells)
                self.assertEqual(indices.tolist(), expected, (dim, level))
                self.assertEqual(indices.dtype, np.uint64 if dim * level <= 64 else object)
                assert_array_equal(curve.points(level, indices), cells)
                assert_array_equal(curve.points(level, expected), cells)

    def test_every_integer_type_and_layout_gives_the_same_answers(self):
        for name, dim, level in [("hilbert", 2, 3), ("beta", 3, 2), ("peano", 2, 2), ("gilbert", 2, 3)]:
            curve = wellfolded.Curve(name, dim)
            path = curve.path(level)
            # The batch is longer than a block of the conversion.
            indices = np.random.default_rng(1).integers(0, len(path), 4500)
            for kind in INTEGER_TYPES:
                for cells in layouts(path[indices].astype(kind)):
                    assert_array_equal(curve.indices(level, cells), indices)
                for given in layouts(indices.astype(kind)):
                    assert_array_equal(curve.points(level, given), path[indices])

    def test_results_have_the_shape_of_what_was_asked(self):
        curve = wellfolded.Curve("z", 2)
        grid = np.stack(np.meshgrid(range(2), range(2)), axis=-1)
        self.assertEqual(curve.indices(1, grid).tolist(), [[0, 1], [2, 3]])
        assert_array_equal(curve.points(1, [[0, 1], [2, 3]]), grid)
        self.assertEqual((int(curve.indices(2, (3, 2))), curve.points(2, 13).tolist()), (13, [3, 2]))
        self.assertEqual((curve.indices(2, []).shape, curve.points(2, []).shape), ((0,), (0, 2)))
        assert_array_equal(curve.indices(2, np.broadcast_to([3, 2], (5, 2))), [13] * 5)
        self.assertEqual(curve.points(32, [1, 2**64 - 1]).tolist(), [[1, 0], [2**32 - 1] * 2])

    def test_a_batch_is_not_copied(self):
        curve = wellfolded.Curve("hilbert", 2)
        for cells in list(layouts(random_cells(100_000, 2, 20).astype(np.int64)))[:-1]:
            tracemalloc.start()
            indices = curve.indices(20, cells)
            _, peak = tracemalloc.get_traced_memory()
            tracemalloc.stop()
            self.assertLess(peak, 1.1 * indices.nbytes)

    def test_other_threads_run_during_a_batch(self):
        curve, indices = wellfolded.Curve("meurthe", 8), np.arange(3000)
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        # Python now never takes the GIL away, so this thread goes on only if the batch lets go of it.
        sys.setswitchinterval(1000)
        is_seen = threading.Event()
        batches = []

        def work():
            while len(batches) < 200 and not is_seen.is_set():
                batches.append(curve.points(4, indices))

        worker = threading.Thread(target=work)
        worker.start()
        is_seen.set()
        worker.join()
        self.assertLess(len(batches), 200)

    def test_a_range_and_a_slice_are_parts_of_the_path(self):
        for name in ("beta", "maehara"):
            curve = wellfolded.Curve(name, 3)
            path = curve.path(2)
            assert_array_equal(curve.path(2, range=range(5, 41)), path[5:41])
            assert_array_equal(curve.path(2, slice={3: 1}), path[path[:, 2] == 1])
        self.assertEqual(curve.path(2, range=range(0)).shape, (0, 3))

    def test_covers_hold_exactly_the_cells_of_the_box(self):
        curve, box = wellfolded.Curve("hilbert", 2), wellfolded.BoxOrder("gilbert", (13, 11))
        inside = list(itertools.product(range(3, 9), range(2, 11)))
        for cover, indices in [
            (curve.cover(4, (3, 2), (8, 10)), curve.indices(4, inside)),
            (box.cover((3, 2), (8, 10)), box.indices(inside)),
        ]:
            self.assertEqual([index for first, end in cover for index in range(first, end)], sorted(indices))
        self.assertEqual(len(curve.cover(4, (3, 2), (8, 10), max_ranges=2)), 2)
        self.assertEqual(curve.cover(32, (0, 0), (2**32 - 1,) * 2).tolist(), [[0, 2**64]])

    def test_a_box_of_any_size_is_visited_cell_by_cell(self):
        box = wellfolded.BoxOrder("gilbert", (100, 63))
        path = box.path()
        self.assertEqual((len(np.unique(path, axis=0)), path.max(axis=0).tolist()), (6300, [99, 62]))
        self.assertEqual(set(np.abs(np.diff(path.astype(int), axis=0)).sum(axis=1)), {1})
        assert_array_equal(box.indices(path), np.arange(6300))
        assert_array_equal(box.points(np.arange(6300)), path)

    def test_a_curve_survives_its_definition_and_pickling(self):
        curve = wellfolded.Curve("harmonious", 3)
        for copy in (wellfolded.Curve(definition=curve.describe()), pickle.loads(pickle.dumps(curve))):
            assert_array_equal(copy.path(2), curve.path(2))
        self.assertEqual(wellfolded.Curve("meander", 2, exponent=2).dim, 4)
        self.assertIn("harmonious", wellfolded.curves())

    def test_bad_input_is_a_value_error_that_names_the_place(self):
        curve = wellfolded.Curve("hilbert", 2)
        late = np.zeros((9000, 2), dtype=np.int32)
        late[8765, 1] = -1
        for message, mistake in [
            ('did you mean "?hilbert', lambda: wellfolded.Curve("hilbret")),
            ("L-system", lambda: wellfolded.Curve("gosper")),
            ("dim", lambda: wellfolded.Curve("z", dim=-1)),
            ("level 65 is past the limit", lambda: curve.path(65)),
            ("level", lambda: curve.path(-1)),
            ("level 1.5", lambda: curve.path(1.5)),
            ("past the limit of .*ask for a range", lambda: curve.path(30)),
            ("row 1: coordinate 4 .*out of range", lambda: curve.indices(2, [[0, 0], [4, 0]])),
            ("row 8765: coordinate -1", lambda: curve.indices(32, late)),
            ("row 0: coordinate 4294967296", lambda: curve.indices(32, [[2**32, 0]])),
            ("row 0: coordinate 0.5 is not an integer", lambda: curve.indices(2, np.array([[0.5, 1]]))),
            ("expected 2 in each row.*\\(2, 3\\)", lambda: curve.indices(2, np.zeros((2, 3), int))),
            ("masked", lambda: curve.points(2, np.ma.masked_equal([1, 2], 2))),
            ("row 2: index 16 is out of range", lambda: curve.points(2, [0, 1, 16])),
            ("row 0: index -1", lambda: curve.points(32, [-1])),
            ("index 18446744073709551616 is out of range", lambda: curve.points(32, [2**64])),
            ("^several tiles", lambda: wellfolded.Curve("maehara", 2).indices(2, [[0, 0]])),
            ("backwards", lambda: curve.cover(2, (2, 2), (1, 3))),
            ("give max_ranges", lambda: curve.cover(30, (1, 1), (10**8, 10**8))),
            ("no cells", lambda: wellfolded.BoxOrder("gilbert", (0, 3))),
        ]:
            with self.subTest(message):
                self.assertRaisesRegex(ValueError, message, mistake)


class OrderTest(unittest.TestCase):
    def test_points_are_in_the_order_of_their_cells(self):
        for dim in (1, 2, 3, 5):
            cells = random_cells(3000, dim, 6)
            cells[:2] = [[0], [63]]
            indices = wellfolded.Curve("skilling", dim).indices(6, cells)
            points = (cells + 0.5) * 3 - 70
            found = wellfolded.order(points, "skilling", level=6, bounds=[[-70] * dim, [122] * dim])
            assert_array_equal(found, np.argsort(indices, kind="stable"))

    def test_real_points_fall_in_the_cells_that_they_are_sorted_by(self):
        points = np.random.default_rng(1).uniform(-70, 122, (500, 2))
        bounds = [(-70, -70), (122, 122)]
        for name, level in [("skilling", 6), ("peano", 4)]:
            curve = wellfolded.Curve(name, 2)
            cells = curve.cells(level, points, bounds)
            assert_array_equal(cells, np.floor((points + 70) / 192 * curve.scale**level))
            by_index = np.argsort(curve.indices(level, cells), kind="stable")
            assert_array_equal(wellfolded.order(points, name, level=level, bounds=bounds), by_index)
        assert_array_equal(curve.cells(1, [(122, -70)], bounds), [[2, 0]])
        self.assertRaisesRegex(ValueError, "outside the bounds", curve.cells, 1, [(123, 0)], bounds)
        self.assertRaisesRegex(ValueError, "dimension 3", wellfolded.Curve("z").cells, 1, points, bounds)

    def test_by_default_the_bounding_box_is_walked_along_hilberts_curve(self):
        path = wellfolded.Curve("hilbert", 2).path(3)
        shuffled = np.random.default_rng(1).permutation(path) * [0.1, 1e6] + 5
        for points in (shuffled, shuffled.astype(np.float32), shuffled.tolist(), np.asfortranarray(shuffled)):
            assert_array_equal(shuffled[wellfolded.order(points)], path * [0.1, 1e6] + 5)
        self.assertEqual(wellfolded.order(np.empty((0, 2))).shape, (0,))
        assert_array_equal(wellfolded.order([[1, 2], [1, 2]]), [0, 1])

    def test_bad_points_are_named(self):
        for message, points, settings in [
            ("row 1: NaN", [[0, 0], [1, np.nan]], {}),
            ("row 1: 2 is outside the bounds", [[0, 0], [1, 2]], {"bounds": [(0, 0), (1, 1)]}),
            ("real numbers", [["a", "b"]], {}),
            ("real numbers", np.zeros((2, 2, 2)), {}),
            ("fills a cube", [[0, 0]], {"curve": "maehara"}),
            ("dim", np.zeros((2, 65)), {}),
        ]:
            with self.subTest(message):
                self.assertRaisesRegex(ValueError, message, wellfolded.order, points, **settings)
