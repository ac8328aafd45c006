//! Shades a tube pixel by pixel, as `capsule.frag` does on the screen.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;

use glam::{DVec2, FloatExt, Vec2, Vec3, Vec3Swizzles};

use super::points::{Point, Strands};
use crate::export::drawing::marks::End;
use crate::export::drawing::pixels::{Pixels, channels};
use crate::export::drawing::repaint::{Fingerprint, Window};
use crate::export::job::Job;
use crate::picture::Connection;
use crate::picture::settings::Colour;
use crate::picture::shading::{FADED_3D_LINE, LIGHT, RING_HOLE, haze, weight};

/// The least radius, in pixels. A thinner line would break up.
const THINNEST: f32 = 0.45;

#[derive(Clone, Copy, PartialEq, Hash)]
enum Pattern {
    Shaded,
    Dashed,
    Ring,
    Faded,
}

/// One end of a capsule.
#[derive(Clone, Copy)]
struct Ball {
    /// The centre in pixels, with z towards the eye.
    at: Vec3,
    radius: f32,
    colour: Vec3,
    light: f32,
    haze: f32,
}

/// A piece of a tube between two balls.
struct Capsule(Ball, Ball, Pattern);

impl Capsule {
    /// How far from its axis the capsule paints.
    fn reach(&self) -> f32 {
        self.0.radius.max(self.1.radius) + 0.5
    }

    /// The columns and the rows that the capsule may paint.
    fn extent(&self, pixels: &Pixels) -> Window {
        let [low, high] =
            [self.0.at.min(self.1.at) - self.reach(), self.0.at.max(self.1.at) + self.reach()];
        // A column to spare on each side allows for rounding.
        [
            pixels.between(0, (low.x - 1.0).into(), (high.x + 1.0).into()),
            pixels.between(1, low.y.into(), high.y.into()),
        ]
    }

    fn digest(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        for Ball { at, radius, colour, light, haze } in [self.0, self.1] {
            let numbers = [at.to_array(), colour.to_array(), [radius, light, haze]];
            numbers.map(|three| three.map(f32::to_bits)).hash(&mut hasher);
        }
        self.2.hash(&mut hasher);
        hasher.finish()
    }
}

pub(super) fn draw(
    job: &mut Job,
    strands: &Strands,
    ends: &[End],
    mut pixels: Pixels,
) -> io::Result<()> {
    let paper = channels(strands.ink.paper());
    let tubes = Tubes { strands, paper, scale: pixels.scale, origin: pixels.origin };
    // Edges are blended with what is behind them, so that must be there first.
    let order = strands.far_to_near(0..strands.points.len());
    let capsules = || {
        order
            .iter()
            .flat_map(|&number| tubes.segment(number))
            .chain(ends.iter().filter_map(|end| tubes.end(end)))
    };
    let mut paint = |pixels: Pixels| {
        let mut tracer = Tracer { depths: vec![f32::MIN; pixels.rgba.len()], pixels, paper };
        for (count, capsule) in capsules().enumerate() {
            tracer.capsule(&capsule);
            job.report(count, order.len() as u128)?;
        }
        Ok(())
    };
    let Some(repaint) = pixels.repaint.take() else { return paint(pixels) };
    let mut shapes = Fingerprint::default();
    for capsule in capsules() {
        shapes.add(capsule.digest(), capsule.extent(&pixels));
    }
    let Pixels { rgba, width, scale, origin, window, .. } = pixels;
    repaint.paint((rgba, width), window, shapes, |rgba, window| {
        paint(Pixels { rgba, width, scale, origin, window, repaint: None })
    })
}

/// Makes the capsules of the strands, in the coordinates of a bitmap.
struct Tubes<'a> {
    strands: &'a Strands<'a>,
    paper: Vec3,
    /// Pixels per unit of the canvas.
    scale: f64,
    /// The place of the canvas's origin, in pixels.
    origin: DVec2,
}

impl Tubes<'_> {
    /// The ball at `point`, in the colour of `coloured_as`, with this share of the tube's radius.
    fn ball(&self, point: &Point, coloured_as: &Point, share: f64) -> Ball {
        let viewport = self.strands.viewport;
        let (depth, magnification) =
            (f64::from(point.depth), viewport.magnification() * self.scale);
        let radius =
            share * viewport.radius * magnification / (1.0 - depth * viewport.camera_map.nearness);
        Ball {
            at: (self.origin + point.at.as_dvec2() * self.scale)
                .extend(depth * magnification)
                .as_vec3(),
            radius: (radius as f32).max(THINNEST),
            colour: channels(self.strands.ink.at(f32::from(coloured_as.tint) / 255.0)),
            light: f32::from(point.light) / 255.0,
            haze: haze(depth, self.strands.extent) as f32,
        }
    }

    fn end(&self, end: &End) -> Option<Capsule> {
        let point =
            if end.is_start { self.strands.points.first() } else { self.strands.points.last() }?;
        let radius = ((end.radius + end.paint.width / 2.0) * self.scale) as f32;
        let ball = Ball { radius, ..self.ball(point, point, 1.0) };
        Some(Capsule(ball, ball, if end.is_start { Pattern::Ring } else { Pattern::Shaded }))
    }

    fn segment(&self, number: u32) -> impl Iterator<Item = Capsule> + use<> {
        let ink = &self.strands.ink;
        let [from, to] = self.strands.segment(number);
        let is_dot = matches!(to.connection, Connection::None | Connection::Arc);
        let fading = if to.is_emphasised { 1.0 } else { FADED_3D_LINE.size };
        let share = fading * if is_dot { 1.0 } else { weight(to.connection) };
        let is_plain = ink.is_classed() || ink.colour == Colour::Child;
        let mut balls = [
            self.ball(if is_dot { to } else { from }, if is_plain { to } else { from }, share),
            self.ball(to, to, share),
        ];
        for ball in &mut balls {
            if to.connection == Connection::Join && !ink.is_classed() {
                ball.colour = channels(ink.join());
            }
            if !to.is_emphasised {
                ball.colour = ball.colour.lerp(self.paper, FADED_3D_LINE.paper as f32);
            }
        }
        let pattern = match to.connection {
            Connection::Departure => Pattern::Dashed,
            _ if !to.is_emphasised => Pattern::Faded,
            _ => Pattern::Shaded,
        };
        // A cell between two thin connections has no step to show it.
        let is_alone = to.is_emphasised && share < 1.0 && !self.strands.is_step(number + 1);
        let cell = is_alone
            .then(|| self.ball(to, to, 1.0))
            .map(|ball| Capsule(ball, ball, Pattern::Shaded));
        std::iter::once(Capsule(balls[0], balls[1], pattern)).chain(cell)
    }
}

struct Tracer<'a> {
    pixels: Pixels<'a>,
    /// The depth of the nearest surface at each pixel so far.
    depths: Vec<f32>,
    paper: Vec3,
}

impl Tracer<'_> {
    fn capsule(&mut self, capsule: &Capsule) {
        let Capsule(from, to, pattern) = *capsule;
        let axis = to.at - from.at;
        let reach = capsule.reach();
        let [columns, rows] = capsule.extent(&self.pixels);
        for row in rows.filter(|_| !columns.is_empty()) {
            let y = row as f32 + 0.5;
            let x_at = |y: f32, if_level: f32| {
                from.at.x
                    + axis.x
                        * if axis.y == 0.0 {
                            if_level
                        } else {
                            ((y - from.at.y) / axis.y).clamp(0.0, 1.0)
                        }
            };
            let [a, b] = [x_at(y - reach, 0.0), x_at(y + reach, 1.0)];
            for column in
                self.pixels.between(0, (a.min(b) - reach).into(), (a.max(b) + reach).into())
            {
                self.trace(
                    &from,
                    &to,
                    pattern,
                    Vec2::new(column as f32 + 0.5, y),
                    row * self.pixels.width + column,
                );
            }
        }
    }

    /// Paints the pixel with this middle and number, if the capsule is the nearest thing there.
    #[inline]
    fn trace(&mut self, from: &Ball, to: &Ball, pattern: Pattern, pixel: Vec2, number: usize) {
        let axis = to.at - from.at;
        let across_squared = axis.xy().length_squared().max(1e-6);
        let offset = pixel - from.at.xy();
        let closest = offset.dot(axis.xy()) / across_squared;
        let mut along = closest.clamp(0.0, 1.0);
        let radius = from.radius.lerp(to.radius, along);
        let miss = (offset - axis.xy() * along).length();
        let coverage = (radius - miss + 0.5).min(1.0);
        if coverage <= 0.0
            || (pattern == Pattern::Dashed
                && (along * axis.length() / (12.0 * radius)).fract() > 0.55)
        {
            return;
        }
        // The ray enters a tilted cylinder before it passes the axis.
        let chord =
            (radius * radius - (offset - axis.xy() * closest).length_squared()).max(0.0).sqrt();
        along = (closest
            + chord * axis.z / (across_squared * axis.length_squared().max(1e-6)).sqrt())
        .clamp(0.0, 1.0);
        let sideways = (offset - axis.xy() * along) / radius;
        let normal =
            Vec3::new(sideways.x, -sideways.y, (1.0 - sideways.length_squared()).max(0.0).sqrt());
        let depth = from.at.z + axis.z * along + normal.z * radius;
        if depth < self.depths[number] {
            return;
        }
        if coverage >= 0.5 {
            self.depths[number] = depth;
        }
        let mut colour = from.colour.lerp(to.colour, along);
        if pattern != Pattern::Faded {
            colour = lit(colour, normal, radius, radius - miss) * from.light.lerp(to.light, along);
        }
        if pattern == Pattern::Ring {
            colour =
                self.paper.lerp(colour, (miss - RING_HOLE as f32 * radius + 0.5).clamp(0.0, 1.0));
        }
        self.pixels.blend(
            number,
            colour.lerp(self.paper, from.haze.lerp(to.haze, along)),
            coverage,
        );
    }
}

/// The colour of a tube's surface where it has this normal, and is `inside` pixels from its edge.
fn lit(colour: Vec3, normal: Vec3, radius: f32, inside: f32) -> Vec3 {
    let light = LIGHT.as_vec3();
    let facing = (normal.z / 0.6).min(1.0).smoothstep(0.0, 1.0);
    let shine = 0.34 * normal.dot((light + Vec3::Z).normalize()).max(0.3).powi(36) + 0.04;
    // A dark outline separates a tube from those behind it.
    let outline = (0.2 * radius).min(1.3_f32.max(0.06 * radius));
    let shaded = colour * (0.74 + 0.4 * normal.dot(light)) * 0.8.lerp(1.0, facing) + shine;
    shaded * 0.4.lerp(1.0, (inside - outline + 0.5).clamp(0.0, 1.0))
}
