//! A canvas that scales and moves shapes to their place in a larger drawing.

use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Layer, Op, Paint};
use super::pixels::Pixels;
use crate::picture::{ObjectName, Rgb};

pub(super) struct Placed<'a, C> {
    pub canvas: &'a mut C,
    pub scale: f64,
    pub corner: DVec2,
}

impl<C> Placed<'_, C> {
    fn point(&self, point: DVec2) -> DVec2 {
        self.corner + point * self.scale
    }

    fn ops(&self, ops: &[Op]) -> Vec<Op> {
        ops.iter().map(|op| op.placed(|point| self.point(point))).collect()
    }

    fn paint(&self, paint: Paint) -> Paint {
        Paint { width: paint.width * self.scale, ..paint }
    }
}

impl<C: Canvas> Canvas for Placed<'_, C> {
    const MAX_PATH_OPS: usize = C::MAX_PATH_OPS;
    const COLOUR_STEPS: f32 = C::COLOUR_STEPS;
    const HAS_OBJECTS: bool = C::HAS_OBJECTS;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        if self.scale == 1.0 && self.corner == DVec2::ZERO {
            return self.canvas.path(ops, paint);
        }
        self.canvas.path(&self.ops(ops), self.paint(paint))
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        self.canvas.circle(self.point(centre), radius * self.scale, self.paint(paint))
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        self.canvas.text(self.point(centre), text, size * self.scale, colour)
    }

    fn layer(&mut self, layer: Layer) {
        self.canvas.layer(layer);
    }

    fn object(&mut self, name: Option<ObjectName>) {
        self.canvas.object(name);
    }

    fn spare(&mut self, holes: &[Op]) -> io::Result<bool> {
        self.canvas.spare(&self.ops(holes))
    }

    fn pixels(&mut self) -> Option<Pixels<'_>> {
        let pixels = self.canvas.pixels()?;
        Some(Pixels {
            origin: pixels.place(self.corner),
            scale: pixels.scale * self.scale,
            ..pixels
        })
    }
}
