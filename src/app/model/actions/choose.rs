//! Choosing which curves are shown, and at which level.

use super::switching;
use crate::app::model::next::{Action, Next, Recording};
use crate::engine::catalog::Named;
use crate::engine::error::{Error, Result};
use crate::picture::Settings;
use crate::picture::path::PathSpec;

#[derive(Clone, Debug)]
pub(crate) enum Choose {
    Curve(Named),
    Dimension(usize),
    Level(u32),
    /// The curve's exponent, where 1 is the curve itself and 2 is its square.
    Exponent(u32),
    /// The sides of the box, as the user typed them. With empty text, the box is a cube again.
    Sides(String),
    /// The curve to show beside the main one, or `None` to show it alone.
    Compared(Option<Named>),
    /// Exchanges the main curve and the compared one.
    Swap,
    /// A whole picture, in place of the current one.
    Picture(Box<Settings>),
}

impl Action for Choose {
    fn recording(&self) -> Recording {
        Recording::Step
    }

    fn leaves_evidence(&self) -> bool {
        true
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        match self {
            Self::Curve(named) => return choose_curve(next, *named),
            Self::Dimension(dim) => return choose_dimension(next, *dim),
            Self::Level(level) => return choose_level(next, *level),
            Self::Exponent(exponent) => return choose_exponent(next, *exponent),
            Self::Sides(text) => return choose_sides(next, text),
            Self::Compared(named) => return compare(next, *named),
            Self::Swap => return swap(next),
            Self::Picture(settings) => {
                next.replace_settings(Settings::clone(settings));
                next.stop_inventing();
            }
        }
        Ok(())
    }
}

fn choose_curve(next: &mut Next, named: Named) -> Result<()> {
    next.state.editor = None;
    // A file that could not be read along one curve may be read along another.
    if let Some(awaited) =
        next.awaited.filter(|awaited| awaited.file() != next.view().settings.file())
    {
        let curve = Some(named.name());
        next.replace_settings(Settings { curve, definition: None, dim: None, ..awaited.clone() });
        return Ok(());
    }
    switching::to_named(next, named)
}

fn choose_dimension(next: &mut Next, dim: usize) -> Result<()> {
    let view = next.view();
    if view.settings.image.is_some() {
        return Err(Error::invalid("an image has two dimensions"));
    }
    if view.settings.points.is_some() {
        return Err(Error::invalid(
            "the dimension is the number of columns that you choose under Data",
        ));
    }
    let fixed =
        || Error::invalid("a definition has one dimension; choose a named curve to change it");
    let dims = view.named().ok_or_else(fixed)?.dims();
    if !dims.contains(&dim) {
        let (lowest, highest) = dims.into_inner();
        let span = if lowest == highest {
            format!("{lowest}D")
        } else {
            format!("{lowest}D to {highest}D")
        };
        return Err(Error::invalid(format!("{} exists only in {span}", view.title())));
    }
    next.settings().dim = Some(dim as u32);
    switching::to_new_path(next)?;
    let level =
        next.change().path(&next.shown.views)?.route.level_or_default(next.settings().level);
    if let Some(level) = level.ok().filter(|&level| level != view.level && !view.is_tree()) {
        next.notice = Some(format!("The level is now {level}, to suit the dimension"));
    }
    Ok(())
}

fn choose_level(next: &mut Next, level: u32) -> Result<()> {
    let view = next.view();
    if !view.has_levels() {
        return Err(Error::invalid("this path has only one level"));
    }
    if view.settings.outward.is_some() {
        return Err(Error::invalid("go back to one cube to choose its level"));
    }
    let deepest = view.deepest_level();
    if level > deepest {
        return Err(Error::limit(format!("level {deepest} is the deepest here")));
    }
    next.settings().level = Some(level);
    Ok(())
}

fn choose_exponent(next: &mut Next, exponent: u32) -> Result<()> {
    let view = next.view();
    let has_grown_file = view.is_tree() && view.settings.file().is_some();
    let Some(curve) = view.route().base_curve().filter(|curve| curve.is_cube() && !has_grown_file)
    else {
        return Err(Error::invalid(
            "only a bare curve that cuts a cube into smaller ones can be squared",
        ));
    };
    let settings = next.settings();
    settings.exponent = (exponent > 1).then_some(exponent);
    // The default dimension depends on the exponent, and the curve's own must stay.
    settings.dim = view.named().map(|_| curve.dim() as u32);
    switching::to_new_path(next)
}

fn choose_sides(next: &mut Next, text: &str) -> Result<()> {
    let view = next.view();
    if !view.path.spec.takes_sides() || view.path.points.is_some() {
        return Err(Error::invalid("only Gilbert, Rows and Snake fill a box of any size"));
    }
    let settings = next.settings();
    settings.set("sides", text)?;
    let dim = settings.sides.as_ref().map_or(view.facts().dim, |sides| sides.0.len());
    settings.dim = Some(dim as u32);
    (settings.level, settings.zoom, settings.pan) = (None, None, None);
    switching::to_new_path(next)
}

fn compare(next: &mut Next, named: Option<Named>) -> Result<()> {
    if let Some(named) = named {
        make_room_for(next, named)?;
    }
    let settings = next.settings();
    settings.forget_compared();
    settings.compare = named.map(Named::name);
    next.restated.push("compare");
    Ok(())
}

/// Checks that the curve `named` can stand beside this one, and lowers the level if it must.
fn make_room_for(next: &mut Next, named: Named) -> Result<()> {
    let view = next.view();
    let dim = Some(view.route().base_dim() as u32);
    let alone = Settings { curve: Some(named.name()), dim, ..Settings::default() };
    let scale = view.route().cells().map(|_| view.facts().integer_scale());
    let spec = PathSpec::parse(&alone, scale)?;
    if view.is_tree() {
        spec.rule_route()?;
    }
    let route = spec.route()?;
    if view.path.points.is_some() {
        return switching::check_suits_points(&alone, view.facts().dim);
    }
    let is_modified = view.settings.exponent() > 1 || view.settings.outward.is_some();
    let takes_modifier =
        route.facts().is_cube() && (route.curve().is_some() || view.settings.outward.is_none());
    if is_modified && !takes_modifier {
        let title = named.title();
        return Err(Error::invalid(format!(
            "{title} cannot be squared or extended, as this curve is"
        )));
    }
    if route.curve().is_none() {
        // An order of a box has no exponent, and takes the dimension of the power.
        named.check_dim(view.facts().dim)?;
    }
    let deepest = route.facts().max_level;
    // Paths without cells, and files, are matched by their numbers of vertices instead.
    let shares_level = scale.is_some() && route.cells().is_some() && view.settings.file().is_none();
    if shares_level && view.level > deepest && !view.facts().has_one_level() {
        next.settings().level = Some(deepest);
        next.notice =
            Some(format!("The level is now {deepest}, the deepest that {} has.", named.title()));
    }
    Ok(())
}

fn swap(next: &mut Next) -> Result<()> {
    let named = |number: usize| next.shown.views.get(number).and_then(|view| view.named());
    let (Some(main), Some(compared)) = (named(0), named(1)) else {
        return Err(Error::invalid("only two named curves can change places"));
    };
    next.settings().forget_compared();
    switching::to_named(next, compared)?;
    next.settings().compare = Some(main.name());
    Ok(())
}
