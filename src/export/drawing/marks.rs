//! Draws what goes with the curve: guide lines, labels, and the marks at its two ends.

use std::io;

use glam::DVec2;

use super::canvas::{Canvas, Layer, Op, Paint, polyline, stadium};
use super::emphasis::Emphasis;
use super::footer::draw_mark;
use super::viewport::Viewport;
use crate::engine::cold_sort::ColdSort;
use crate::export::job::Job;
use crate::picture::chart::Mark;
use crate::picture::questions::Annotations;
use crate::picture::settings::Unit;
use crate::picture::shading::{FADED_GUIDE, RING_HOLE};
use crate::picture::{
    Arc, Caption, CaptionKind, Depth, Dot, Guides, LineKind, Projected, Surface, Vertex,
};

/// The size of the screen's labels, in pixels. Annotations keep their proportion to labels.
const LABEL_PIXELS: f64 = 14.0;

/// Draws the guides that lie behind the curve, or those in front of it. If the curve `has_holes`, numbers
/// need no backing.
pub(super) fn draw_guides<C: Canvas>(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut C,
    guides: &Guides,
    emphasis: &Emphasis,
    depth: Depth,
    has_holes: bool,
) -> io::Result<()> {
    for kind in LineKind::all() {
        canvas.layer(match kind {
            LineKind::Grid | LineKind::Seam => Layer::Grid,
            LineKind::Frame => Layer::Frame,
            _ => Layer::Marks,
        });
        let mut ops = Vec::new();
        for line in guides.lines(kind, depth, &viewport.camera_map) {
            let [from, to] = line.ends.map(|end| viewport.see(end).at);
            ops.extend([Op::Move(from), Op::Line(to)]);
        }
        let style = kind.style(depth, job.scene, &job.ink);
        let width =
            style.width.map_or(viewport.hairline(), |width| width * viewport.magnification());
        let paint = Paint { opacity: style.opacity, ..Paint::line(style.colour, width) };
        for path in ops.chunks(C::MAX_PATH_OPS) {
            canvas.path(path, paint)?;
        }
    }
    for arc in guides.arcs.iter().filter(|arc| depth == Depth::Behind && !emphasis.hides(arc.index))
    {
        draw_arc(job, viewport, canvas, emphasis, arc)?;
    }
    if depth == Depth::InFront {
        draw_arrowheads(job, viewport, canvas, guides, emphasis)?;
    }
    let is_hidden = |dot: &Dot| dot.index.is_some_and(|index| emphasis.hides(index));
    for dot in guides.dots.iter().filter(|dot| dot.depth() == depth && !is_hidden(dot)) {
        draw_dot(job, viewport, canvas, dot)?;
    }
    canvas.layer(Layer::Labels);
    for caption in guides.captions(depth, &viewport.camera_map) {
        match caption.kind {
            CaptionKind::Number { index, .. } if emphasis.hides(index) => {}
            kind => draw_caption(
                job,
                viewport,
                canvas,
                caption,
                has_holes && matches!(kind, CaptionKind::Number { .. }),
            )?,
        }
    }
    if depth == Depth::InFront {
        draw_compass(job, viewport, canvas, guides)?;
    }
    Ok(())
}

/// Draws the annotations that lie behind the curve, or those in front of it.
pub(super) fn draw_annotations(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut impl Canvas,
    annotations: &Annotations,
    depth: Depth,
) -> io::Result<()> {
    canvas.layer(Layer::Marks);
    let see = &|point| viewport.see(point);
    let surface =
        Surface { see, pixel: viewport.font_size() / LABEL_PIXELS, radius: viewport.radius };
    annotations
        .marks(depth, &surface, &job.ink)
        .into_iter()
        .try_for_each(|mark| draw_mark(mark, canvas))
}

pub(super) fn draw_notes(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut impl Canvas,
    annotations: &Annotations,
) -> io::Result<()> {
    canvas.layer(Layer::Notes);
    let see = &|point| viewport.see(point);
    let surface =
        Surface { see, pixel: viewport.font_size() / LABEL_PIXELS, radius: viewport.radius };
    annotations.notes(&surface, &job.ink).into_iter().try_for_each(|mark| draw_mark(mark, canvas))
}

fn draw_arrowheads(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut impl Canvas,
    guides: &Guides,
    emphasis: &Emphasis,
) -> io::Result<()> {
    // A line with rounded corners leaves the straight steps that arrowheads lie on.
    if job.scene.view.settings.corners.is_some_and(|roundness| roundness > 0.0) {
        return Ok(());
    }
    let see = &|point| viewport.see(point);
    let surface = Surface { see, pixel: viewport.hairline(), radius: viewport.radius };
    for (index, mark) in guides.arrowheads.marks(&surface, &job.ink) {
        if emphasis.includes_step(index) {
            draw_mark(mark, canvas)?;
        }
    }
    Ok(())
}

fn draw_compass(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut impl Canvas,
    guides: &Guides,
) -> io::Result<()> {
    let Some(compass) = &guides.compass else { return Ok(()) };
    let footer_height = viewport.size.x * viewport.footer.relative_height();
    let height = (viewport.size.y - footer_height).max(viewport.size.y / 4.0);
    let shorter_side = viewport.size.x.min(height);
    // In a very small or very large file, the compass keeps its share of the picture.
    let pixels =
        (shorter_side * viewport.unit.millimetres() / Unit::PX.millimetres).clamp(260.0, 560.0);
    let (marks, size) = compass.marks(&viewport.camera_map, pixels, &job.ink);
    let scale = shorter_side / pixels;
    // A picture that is zoomed or panned runs on under the compass.
    let settings = &job.scene.view.settings;
    if settings.zoom.is_some() || settings.pan.is_some() {
        let colour = job.ink.paper();
        draw_mark(Mark::Rectangle { low: DVec2::ZERO, high: size * scale, colour }, canvas)?;
    }
    marks.into_iter().try_for_each(|mark| draw_mark(mark.placed(scale, DVec2::ZERO), canvas))
}

fn draw_arc(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut impl Canvas,
    emphasis: &Emphasis,
    arc: &Arc,
) -> io::Result<()> {
    let ops = polyline(arc.points.iter().map(|&point| viewport.see(point).at));
    let width = (Arc::width(viewport.radius) * viewport.magnification()).max(viewport.hairline());
    let colour =
        if emphasis.has_sections() { arc.full_colour(&job.ink) } else { arc.colour(&job.ink) };
    let opacity = if emphasis.includes_step(arc.index) { 1.0 } else { FADED_GUIDE };
    let line = Paint { opacity, ..Paint::line(colour, width) };
    let paint =
        if arc.tint.is_none() { Paint { dashes: Some(3.0), butt: true, ..line } } else { line };
    canvas.path(&ops, paint)
}

fn draw_dot(job: &Job, viewport: &Viewport, canvas: &mut impl Canvas, dot: &Dot) -> io::Result<()> {
    let seen = viewport.see(dot.at);
    let style = dot.style(job.scene, &job.ink);
    let outline = Paint::line(style.rim, style.outline_width * seen.scale);
    canvas.circle(seen.at, style.radius * seen.scale, Paint { fill: Some(style.fill), ..outline })
}

/// Where a caption is drawn, in viewport units.
struct CaptionPlace {
    centre: DVec2,
    font_size: f64,
    /// The ends of the thick round stroke behind the text, and its radius.
    pill: Option<([DVec2; 2], f64)>,
}

impl CaptionPlace {
    fn of(caption: &Caption, viewport: &Viewport) -> Self {
        let seen = viewport.see(caption.at);
        let font_size = caption.size(seen.scale, viewport.font_size());
        let centre =
            seen.at + caption.offset(&viewport.camera_map) * DVec2::new(font_size, -font_size);
        let pill = caption.pill().map(|pill| {
            let half = DVec2::X * font_size * (pill.x - pill.y) / 2.0;
            ([centre - half, centre + half], font_size * pill.y / 2.0)
        });
        Self { centre, font_size, pill }
    }
}

fn draw_caption(
    job: &Job,
    viewport: &Viewport,
    canvas: &mut impl Canvas,
    caption: &Caption,
    is_in_hole: bool,
) -> io::Result<()> {
    let place = CaptionPlace::of(caption, viewport);
    if let Some(([left, right], radius)) = place.pill.filter(|_| !is_in_hole) {
        canvas
            .path(&[Op::Move(left), Op::Line(right)], Paint::line(job.ink.paper(), 2.0 * radius))?;
    }
    canvas.text(place.centre, &caption.text, place.font_size, caption.colour(&job.ink))
}

/// The closed paths that a flat path must keep out of: one behind each number, or else the inside of
/// the ring at its start.
pub(super) fn holes(
    viewport: &Viewport,
    guides: &Guides,
    emphasis: &Emphasis,
    ends: &[End],
) -> Vec<Op> {
    let shown = guides.numbers().filter(|&(index, _)| !emphasis.hides(index));
    let mut holes: Vec<_> =
        shown.filter_map(|(_, caption)| CaptionPlace::of(caption, viewport).pill).collect();
    // Where the path visits a place twice, a second hole would cancel the first.
    holes.cold_sort_by_key(|([left, _], _)| left.round().as_i64vec2().to_array());
    if holes.array_windows().any(|[a, b]| a.0[0].distance(b.0[0]) < a.1) {
        return Vec::new();
    }
    if holes.is_empty() {
        holes.extend(
            ends.iter().filter(|end| end.is_start).map(|ring| ([ring.seen.at; 2], ring.radius)),
        );
    }
    holes.into_iter().flat_map(|(spine, radius)| stadium(spine, radius)).collect()
}

/// The marks of the ends of a path that has [`holes`]. A ring has no fill, and numbers stand for both.
pub(super) fn hollow(mut ends: Vec<End>, guides: &Guides) -> Vec<End> {
    ends.retain(|_| guides.numbers().next().is_none());
    for ring in ends.iter_mut().filter(|end| end.is_start) {
        ring.paint.fill = None;
    }
    ends
}

/// The mark at an end of the path: a ring at the start and a disc at the finish.
pub(super) struct End {
    pub seen: Projected,
    /// The radius of the middle of the mark's outline.
    pub radius: f64,
    pub paint: Paint,
    pub is_start: bool,
}

impl End {
    /// The mark at `vertex`, in the curve's colour.
    fn new(job: &Job, viewport: &Viewport, vertex: &Vertex, is_start: bool) -> Self {
        let seen = viewport.see(vertex.position);
        let radius =
            (viewport.radius * seen.scale * job.scene.end_size()).max(3.0 * viewport.hairline());
        let colour = job.ink.at(vertex.tint);
        let outline = Paint::line(colour, radius * (1.0 - RING_HOLE));
        // In space a ring hides what is behind it, with a pale tint that suits any paper.
        let inside = if job.scene.view.is_flat() || job.ink.has_background() {
            job.ink.paper()
        } else {
            colour.mixed(job.ink.paper(), 0.8)
        };
        let paint = Paint { fill: Some(if is_start { inside } else { colour }), ..outline };
        Self { seen, radius: radius * RING_HOLE.midpoint(1.0), paint, is_start }
    }
}

/// The marks for those ends of the path that are emphasised. The start comes last, so that it shows
/// where the two coincide.
pub(super) fn ends(
    job: &Job,
    viewport: &Viewport,
    guides: &Guides,
    emphasis: &Emphasis,
) -> Vec<End> {
    let is_emphasised = |vertex: &Vertex| emphasis.includes_cell(vertex.index);
    let disc =
        guides.finish.filter(is_emphasised).map(|vertex| End::new(job, viewport, &vertex, false));
    let ring =
        guides.start.filter(is_emphasised).map(|vertex| End::new(job, viewport, &vertex, true));
    disc.into_iter().chain(ring).collect()
}

pub(super) fn draw_ends(
    ends: impl IntoIterator<Item = End>,
    canvas: &mut impl Canvas,
) -> io::Result<()> {
    for end in ends {
        canvas.circle(end.seen.at, end.radius, end.paint)?;
    }
    Ok(())
}
