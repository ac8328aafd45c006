"""Pins what Python programs rely on. Add to these tests; change nothing that is there."""

import inspect
import unittest

import wellfolded
from wellfolded import BoxOrder, Curve


class Interface(unittest.TestCase):
    def test_the_package_keeps_its_names(self):
        self.assertLessEqual({"BoxOrder", "Curve", "Figure", "curves", "export", "order"}, set(wellfolded.__all__))

    def test_functions_keep_their_parameters_in_order(self):
        for function, names in [
            (Curve, "curve dim exponent definition"),
            (Curve.describe, "self format"),
            (Curve.path, "self level range slice"),
            (Curve.cells, "self level points bounds"),
            (Curve.indices, "self level cells"),
            (Curve.points, "self level indices"),
            (Curve.cover, "self level low high max_ranges"),
            (BoxOrder, "curve sides"),
            (BoxOrder.path, "self range slice"),
            (BoxOrder.indices, "self cells"),
            (BoxOrder.points, "self indices"),
            (BoxOrder.cover, "self low high max_ranges"),
            (wellfolded.order, "points curve level bounds sides definition"),
            (wellfolded.export, "file format"),
        ]:
            expected = names.split()
            self.assertEqual(list(inspect.signature(function).parameters)[: len(expected)], expected)
