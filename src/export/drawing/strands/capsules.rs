//! Shades a tube pixel by pixel, as `capsule.frag` does on the screen.

use std::io;

use glam::{FloatExt, Vec2, Vec3, Vec3Swizzles};

use super::points::{Point, Strands};
use crate::export::drawing::marks::End;
use crate::export::drawing::pixels::{Pixels, channels};
use crate::export::job::Job;
use crate::picture::Connection;
use crate::picture::settings::Colour;
use crate::picture::shading::{FADED_3D_LINE, LIGHT, RING_HOLE, haze, weight};

/// The least radius, in pixels. A thinner line would break up.
const THINNEST: f32 = 0.45;

#[derive(Clone, Copy, PartialEq)]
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

pub(super) fn draw(
    job: &mut Job,
    strands: &Strands,
    ends: &[End],
    pixels: Pixels,
) -> io::Result<()> {
    let depths = vec![f32::MIN; pixels.rgba.len()];
    let mut tracer = Tracer { pixels, depths, paper: channels(strands.ink.paper()), strands };
    // Edges are blended with what is behind them, so that must be there first.
    let order = strands.far_to_near(0..strands.points.len());
    for (count, &number) in order.iter().enumerate() {
        tracer.segment(number);
        job.report(count, order.len() as u128)?;
    }
    for end in ends {
        let point = if end.is_start { strands.points.first() } else { strands.points.last() };
        let Some(point) = point else { continue };
        let radius = ((end.radius + end.paint.width / 2.0) * tracer.pixels.scale) as f32;
        let ball = Ball { radius, ..tracer.ball(point, point, 1.0) };
        tracer.capsule(ball, ball, if end.is_start { Pattern::Ring } else { Pattern::Shaded });
    }
    Ok(())
}

struct Tracer<'a> {
    pixels: Pixels<'a>,
    /// The depth of the nearest surface at each pixel so far.
    depths: Vec<f32>,
    paper: Vec3,
    strands: &'a Strands<'a>,
}

impl Tracer<'_> {
    /// The ball at `point`, in the colour of `coloured_as`, with this share of the tube's radius.
    fn ball(&self, point: &Point, coloured_as: &Point, share: f64) -> Ball {
        let viewport = self.strands.viewport;
        let (depth, magnification) =
            (f64::from(point.depth), viewport.magnification() * self.pixels.scale);
        let radius =
            share * viewport.radius * magnification / (1.0 - depth * viewport.camera_map.nearness);
        Ball {
            at: self.pixels.place(point.at.as_dvec2()).extend(depth * magnification).as_vec3(),
            radius: (radius as f32).max(THINNEST),
            colour: channels(self.strands.ink.at(f32::from(coloured_as.tint) / 255.0)),
            light: f32::from(point.light) / 255.0,
            haze: haze(depth, self.strands.extent) as f32,
        }
    }

    fn segment(&mut self, number: u32) {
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
        self.capsule(balls[0], balls[1], pattern);
        // A cell between two thin connections has no step to show it.
        if to.is_emphasised && share < 1.0 && !self.strands.is_step(number + 1) {
            let ball = self.ball(to, to, 1.0);
            self.capsule(ball, ball, Pattern::Shaded);
        }
    }

    fn capsule(&mut self, from: Ball, to: Ball, pattern: Pattern) {
        let axis = to.at - from.at;
        let reach = from.radius.max(to.radius) + 0.5;
        let [top, bottom] = [from.at.y.min(to.at.y) - reach, from.at.y.max(to.at.y) + reach];
        for row in self.pixels.between(1, top.into(), bottom.into()) {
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
