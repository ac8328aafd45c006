//! Parses the settings that say which path is meant. Each kind of path has its case here.

use std::sync::Arc;

use crate::data::dataset::Kind;
use crate::engine::boxes::Order;
use crate::engine::catalog::{Construction, Named};
use crate::engine::error::{Error, Result};
use crate::engine::lsystem::{self, System};
use crate::engine::traversal::Curve;
use crate::picture::route::{BoxRoute, Route, RuleRoute, TurtleRoute};
use crate::picture::settings::Settings;

const DEFAULT_DIM: usize = 3;
/// The default dimension of a curve that a user's values or bytes are laid along.
const DEFAULT_DIM_OF_VALUES: usize = 2;
/// The default dimension of a curve that has an exponent. It is lower, since the exponent raises
/// it.
const DEFAULT_DIM_OF_POWER: usize = 2;
const DEFAULT_SCALE_OF_BOX: u32 = 2;

/// A description of a path, in which names have been looked up and texts parsed.
#[derive(Debug)]
pub(crate) struct PathSpec {
    /// The catalogue's or the atlas's entry, or `None` for a definition that the user wrote.
    pub named: Option<Named>,
    kind: PathKind,
}

#[derive(Debug)]
enum PathKind {
    /// A curve in the paper's notation. With `generations`, a cube of its unbounded extension.
    Rules {
        base: Curve,
        exponent: u32,
        generations: Option<u32>,
    },
    /// An order, such as Gilbert's, of the cells of a box with the given side lengths.
    SizedBox {
        order: Order,
        sides: Vec<u64>,
    },
    /// An order of a box that is a cube, with `scale` times as many cells a side at each level.
    CubicBox {
        order: Order,
        dim: usize,
        scale: u32,
    },
    LSystem {
        text: String,
        system: System,
    },
}

/// What `curve` or `definition` stands for, before the other settings are taken into account.
enum Generator<'a> {
    NamedRules(Named),
    TypedRules(Curve),
    Box(Named, Order),
    LSystem(&'a str),
}

impl PathSpec {
    /// Parses and checks the settings that choose a path. If they name a file of points, the result
    /// is the path that orders the points.
    ///
    /// An order of a cubic box takes `scale`, or else the scale of the curve that it is compared
    /// with.
    pub fn parse(settings: &Settings, scale: Option<u32>) -> Result<Self> {
        let generator = Generator::parse(settings)?;
        let dim = requested_dim(settings)?;
        let kind = match generator {
            Generator::Box(named, order) => box_kind(named, order, dim, scale, settings)?,
            _ if settings.sides.is_some() => {
                return Err(Error::invalid(
                    "sides is for gilbert, rows and snake; other curves take dim and level",
                ));
            }
            Generator::LSystem(text) => l_system_kind(text, settings)?,
            Generator::NamedRules(named) => {
                rules_kind(named_curve(named, dim, settings)?, settings)
            }
            Generator::TypedRules(curve) => rules_kind(typed_curve(curve, settings)?, settings),
        };
        Ok(Self { named: settings.named()?, kind })
    }

    /// Parses the path for points that have `columns` coordinates, which is its default dimension.
    pub fn for_points(settings: &Settings, columns: usize) -> Result<Self> {
        let takes_any_dim = settings.definition.is_none() && settings.exponent() == 1;
        let dim = settings.dim.or(takes_any_dim.then_some(columns as u32));
        Self::parse(&Settings { dim, ..settings.clone() }, None)
    }

    /// Makes the route on which a tree is grown. It is an error unless the path has rules.
    pub fn rule_route(&self) -> Result<RuleRoute> {
        let PathKind::Rules { base, exponent, .. } = &self.kind else {
            let title = self.named.map_or("an L-system".into(), Named::title);
            return Err(Error::invalid(format!(
                "{title} does not cut tiles into smaller ones, so it has no tree"
            )));
        };
        RuleRoute::new(base.clone(), *exponent)
    }

    /// Makes the route of the path itself, without any data.
    pub fn route(&self) -> Result<Arc<dyn Route>> {
        Ok(match &self.kind {
            PathKind::Rules { base, exponent, generations } => {
                let mut route = RuleRoute::new(base.clone(), *exponent)?;
                if let Some(generations) = *generations {
                    route =
                        route.outward(generations).map_err(|error| error.prefixed("outward: "))?;
                }
                Arc::new(route)
            }
            PathKind::SizedBox { order, sides } => Arc::new(BoxRoute::of_sides(*order, sides)?),
            PathKind::CubicBox { order, dim, scale } => {
                Arc::new(BoxRoute::of_cube(*order, *dim, *scale))
            }
            PathKind::LSystem { text, system } => Arc::new(TurtleRoute::new(text, system.clone())?),
        })
    }

    /// Whether the path can fill a box of any size, and so takes the setting `sides`.
    pub fn takes_sides(&self) -> bool {
        matches!(self.kind, PathKind::SizedBox { .. } | PathKind::CubicBox { .. })
    }
}

/// The curve that settings name or define, with its exponent.
///
/// It is an error if their path has no rules in the paper's notation.
pub(crate) fn curve_of(settings: &Settings) -> Result<Curve> {
    let dim = settings.dim.map(|dim| dim as usize);
    let base = match (settings.named()?, Generator::parse(settings)?) {
        (Some(named), _) => named_curve(named, dim, settings)?,
        (None, Generator::TypedRules(curve)) => typed_curve(curve, settings)?,
        (None, _) => {
            return Err(Error::invalid(format!("this is an L-system, {}", Named::LACKS_RULES)));
        }
    };
    base.power(settings.exponent())
}

impl<'a> Generator<'a> {
    fn parse(settings: &'a Settings) -> Result<Self> {
        let Some(named) = settings.named()? else {
            return Self::of_text(settings.definition.as_deref().unwrap_or_default());
        };
        Ok(match named.entry().map(|entry| entry.construction()) {
            Some(Construction::Box(order)) => Self::Box(named, *order),
            Some(Construction::LSystem(text)) => Self::LSystem(text),
            _ => Self::NamedRules(named),
        })
    }

    /// Parses a definition that the user typed. The paper's notation is tried first, since one of
    /// its rules may be named "start", which is also a keyword of L-systems.
    fn of_text(text: &'a str) -> Result<Self> {
        match text.parse() {
            Ok(curve) => Ok(Self::TypedRules(curve)),
            Err(_) if lsystem::looks_like_lsystem(text) => Ok(Self::LSystem(text)),
            Err(error) => Err(error),
        }
    }
}

/// The dimension that the settings ask for, or `None` if they leave it open. Without `dim`, a named
/// curve that shows values or an image takes the dimension that suits them best.
fn requested_dim(settings: &Settings) -> Result<Option<usize>> {
    let has_values = matches!(settings.file(), Some((Kind::Values | Kind::Bytes | Kind::Image, _)));
    let named = settings.named()?.filter(|_| has_values && settings.sides.is_none());
    let for_values = named.map(|named| named.nearest_dim(DEFAULT_DIM_OF_VALUES));
    Ok(settings.dim.map(|dim| dim as usize).or(for_values))
}

fn rules_kind(base: Curve, settings: &Settings) -> PathKind {
    PathKind::Rules { base, exponent: settings.exponent(), generations: settings.generations() }
}

fn named_curve(named: Named, dim: Option<usize>, settings: &Settings) -> Result<Curve> {
    let default_dim = if settings.exponent() > 1 { DEFAULT_DIM_OF_POWER } else { DEFAULT_DIM };
    named.curve(dim.unwrap_or(named.nearest_dim(default_dim)))
}

/// Returns `curve` unchanged, or an error if the `dim` setting contradicts its dimension.
fn typed_curve(curve: Curve, settings: &Settings) -> Result<Curve> {
    match settings.dim {
        Some(dim) if dim as usize != curve.dim() => Err(Error::invalid(format!(
            "the definition has dimension {}, not {dim}; leave dim out",
            curve.dim()
        ))),
        _ => Ok(curve),
    }
}

fn box_kind(
    named: Named,
    order: Order,
    dim: Option<usize>,
    scale: Option<u32>,
    settings: &Settings,
) -> Result<PathKind> {
    refuse_settings_of_rules(settings, "an order of a box")?;
    let sides = settings.sides.as_ref().map(|sides| &sides.0);
    let dim = dim.or(sides.map(Vec::len)).unwrap_or(named.nearest_dim(DEFAULT_DIM));
    named.check_dim(dim)?;
    match sides {
        Some(sides) if sides.len() == dim => Ok(PathKind::SizedBox { order, sides: sides.clone() }),
        Some(sides) => Err(Error::invalid(format!(
            "sides has dimension {}, not {dim}; leave dim out",
            sides.len()
        ))),
        None => {
            let of_compared = || Some(Curve::named(settings.compare.as_ref()?, dim).ok()?.scale());
            let scale = scale.or_else(of_compared).unwrap_or(DEFAULT_SCALE_OF_BOX);
            Ok(PathKind::CubicBox { order, dim, scale })
        }
    }
}

fn l_system_kind(text: &str, settings: &Settings) -> Result<PathKind> {
    refuse_settings_of_rules(settings, "an L-system")?;
    match settings.dim {
        None | Some(2) => Ok(PathKind::LSystem { text: text.into(), system: text.parse()? }),
        Some(dim) => {
            Err(Error::invalid(format!("an L-system has dimension 2, not {dim}; leave dim out")))
        }
    }
}

/// Refuses `exponent` and `outward`, which need rules. `kind` names the path for the message.
fn refuse_settings_of_rules(settings: &Settings, kind: &str) -> Result<()> {
    let setting = match (settings.exponent(), settings.outward) {
        (1, None) => return Ok(()),
        (1, Some(_)) => "outward",
        _ => "exponent",
    };
    Err(Error::invalid(format!(
        "{setting} needs a curve that cuts a cube into smaller ones, and this is {kind}"
    )))
}
