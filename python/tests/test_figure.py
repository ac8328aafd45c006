"""Runs against the installed wheel."""

import json
import unittest
from fractions import Fraction

import ipywidgets
import numpy as np
from ipywidgets.embed import dependency_state

import wellfolded


class FigureTest(unittest.TestCase):
    def test_settings_are_keywords_attributes_and_one_observable_dict(self):
        figure = wellfolded.Figure(curve="beta", dim=3, max_ranges=4, focus=[3, 1], style="tiles")
        seen = []
        figure.observe(lambda change: seen.append(change["new"]), "settings")
        figure.level = 2
        figure.update(dim=4, style=None)
        self.assertEqual(seen[-1], {"curve": "beta", "dim": 4, "max-ranges": 4, "focus": "3,1", "level": 2})
        self.assertEqual((len(seen), figure.focus, figure.style), (2, "3,1", None))

    def test_the_browsers_changes_arrive(self):
        figure = wellfolded.Figure(curve="z")
        figure.set_state({"settings": {"curve": "peano", "level": 2}})
        self.assertEqual(repr(figure), "Figure(curve='peano', level=2)")

    def test_values_reach_javascript_exactly(self):
        figure = wellfolded.Figure(cell=2**60 + 1, time=Fraction(1, 4), follow=True, range=range(3, 9))
        self.assertEqual(figure.settings, {"cell": str(2**60 + 1), "time": 0.25, "follow": "on", "range": "3..9"})

    def test_a_name_replaces_a_typed_curve(self):
        figure = wellfolded.Figure(definition="[1} 1 [1}")
        figure.curve = "z"
        self.assertEqual(figure.settings, {"curve": "z"})

    def test_the_setting_close_leaves_the_widgets_method_alone(self):
        figure = wellfolded.Figure(close=True)
        self.assertEqual(figure.close_, "on")
        figure.close = False
        self.assertEqual(figure.settings, {"close": "off"})
        figure.close()
        self.assertIsNone(figure.comm)

    def test_an_array_travels_as_a_table_and_takes_its_columns_with_it(self):
        figure = wellfolded.Figure(curve="hilbert", points=np.array([[0.1, 2], [3, 4]]))
        self.assertEqual(figure._array, {"name": figure.points, "content": b"x,y\n0.1,2.0\n3.0,4.0\n"})
        first = figure.points
        figure.points = np.eye(4)
        self.assertNotEqual(figure.points, first)
        self.assertEqual(figure.columns, "x1,x2,x3,x4")
        figure.values = np.arange(3)
        self.assertEqual(figure.settings, {"curve": "hilbert", "values": figure._array["name"], "columns": "value"})
        figure.values = None
        self.assertEqual(figure.settings, {"curve": "hilbert"})

    def test_mistakes_are_named(self):
        figure = wellfolded.Figure()
        for mistake in (
            lambda: wellfolded.Figure(levle=2),
            lambda: setattr(figure, "levle", 2),
            lambda: setattr(figure, "settings", {"levle": 2}),
        ):
            self.assertRaisesRegex(TypeError, "unknown setting 'levle'; did you mean 'level'", mistake)
        self.assertRaisesRegex(TypeError, "zoom must be", wellfolded.Figure, zoom=float("nan"))

    def test_the_script_is_sent_once_however_many_figures_there_are(self):
        figures = [wellfolded.Figure(level=level) for level in range(3)]
        sizes = sorted(len(json.dumps(state)) for state in dependency_state(figures).values())
        self.assertGreater(sizes[-1], 1_000_000)
        self.assertLess(sum(sizes[:-1]), 20_000)

    def test_a_figure_made_after_all_were_closed_has_a_script_again(self):
        wellfolded.Figure()
        ipywidgets.Widget.close_all()
        self.assertIsNotNone(wellfolded.Figure()._script.comm)
