"""Runs against the installed wheel."""

import io
import tempfile
import unittest
import warnings
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
from numpy.testing import assert_array_equal

import wellfolded
from wellfolded._output import write_whole


def exported(format, **settings):
    file = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        wellfolded.export(file, format=format, **settings)
    return file.getvalue()


def table(**settings):
    return np.loadtxt(io.BytesIO(exported("csv", **settings)), delimiter=",", skiprows=1)


class ExportTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_the_extension_chooses_the_format(self):
        wellfolded.export(self.folder / "a.svg", curve="peano", dim=2, level=2, size="80mm")
        self.assertEqual(ElementTree.parse(self.folder / "a.svg").getroot().get("width"), "80mm")
        wellfolded.export(str(self.folder / "a.PNG"), curve="z", dim=2, level=1, size="64px")
        self.assertEqual((self.folder / "a.PNG").read_bytes()[1:4], b"PNG")

    def test_an_array_of_points_comes_back_exactly_and_in_order(self):
        random = np.random.default_rng(1)
        for dim in (2, 3, 5):
            points = random.normal(size=(200, dim)) * 10.0 ** random.integers(-20, 20, dim)
            assert_array_equal(table(curve="skilling", points=points), points[wellfolded.order(points, "skilling")])

    def test_an_array_of_values_is_drawn_as_its_file_is(self):
        values = np.arange(64) % 7 * 1.125
        np.savetxt(self.folder / "values.csv", values, header="value", comments="")
        drawn = [
            exported("png", curve="hilbert", size="64px", values=own) for own in (values, self.folder / "values.csv")
        ]
        # The pixels come after the settings, which name the file.
        first, second = (own[own.index(b"IDAT") :] for own in drawn)
        self.assertEqual(first, second)

    def test_what_is_left_out_is_a_warning(self):
        with self.assertWarnsRegex(UserWarning, "no coordinate"):
            wellfolded.export(io.BytesIO(), format="svg", curve="z", points=[[0, 0], [1, np.nan], [2, 2]])

    def test_a_file_keeps_its_links_and_its_mode(self):
        file, link, twin = (self.folder / name for name in ["file.csv", "link.csv", "twin.csv"])
        file.touch(mode=0o600)
        wellfolded.export(file, curve="z", level=1)
        self.assertEqual(file.stat().st_mode & 0o777, 0o600)
        link.symlink_to(file)
        twin.hardlink_to(file)
        for level, name in [(2, link), (3, file)]:
            wellfolded.export(name, curve="z", level=level)
            self.assertEqual(
                {own.read_bytes() for own in [file, link, twin]}, {exported("csv", curve="z", level=level)}
            )

    def test_a_failed_write_leaves_the_old_file(self):
        def fill_disk(output):
            output.write(b"half")
            raise OSError("the disk is full")

        file = self.folder / "kept.csv"
        file.write_text("old")
        self.assertRaisesRegex(OSError, "full", write_whole, file, fill_disk)
        self.assertEqual([own.read_text() for own in self.folder.iterdir()], ["old"])

    def test_a_refusal_leaves_files_alone(self):
        file = self.folder / "kept.csv"
        file.write_text("x,y\n1,2\n3,4\n")
        self.assertRaisesRegex(ValueError, "past the limit", wellfolded.export, file, curve="z", level=40)
        self.assertRaisesRegex(ValueError, "would be lost", wellfolded.export, file, curve="z", points=file)
        self.assertRaisesRegex(ValueError, "one column", wellfolded.export, file, values=np.eye(3))
        self.assertRaisesRegex(TypeError, "did you mean 'level'", wellfolded.export, file, levle=2)
        self.assertRaisesRegex(ValueError, "no extension", wellfolded.export, self.folder / "plain")
        self.assertEqual([own.read_text() for own in self.folder.iterdir()], ["x,y\n1,2\n3,4\n"])
