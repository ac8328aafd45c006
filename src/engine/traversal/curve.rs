//! A traversal in a given dimension.

use std::fmt;
use std::sync::Arc;

use super::fast::LazyTables;
use super::shape::Shapes;
use super::{Child, Grid, RuleId, Rules, START_RULE, Shape};
use crate::engine::error::Result;

/// A space-filling curve or traversal. Cloning is cheap.
///
/// Get one by name with [`Curve::named`], or by parsing a definition:
///
/// ```
/// use wellfolded::Curve;
///
/// let typed: Curve = "[2,1} 1 [1,2} 2 [1,2} -1 [-2,-1}".parse()?;
/// let named = Curve::named("hilbert", 2)?;
/// assert!(typed.grid(3)?.path().eq(named.grid(3)?.path()));
/// # Ok::<(), wellfolded::Error>(())
/// ```
#[derive(Clone)]
pub struct Curve {
    pub(crate) rules: Arc<dyn Rules>,
    pub(crate) shapes: Arc<Shapes>,
    /// The lookup tables for fast queries, which all clones and grids of the curve use.
    pub(super) tables: Arc<LazyTables>,
    dim: usize,
    scale: u32,
    children: u128,
}

impl Curve {
    /// Makes a curve from its rules and their shapes. `scale` to the power `dim` must fit 128 bits.
    pub(crate) fn new(rules: impl Rules + 'static, shapes: Shapes, dim: usize, scale: u32) -> Self {
        let children = u128::from(scale).pow(dim as u32);
        Self {
            rules: Arc::new(rules),
            shapes: Arc::new(shapes),
            tables: Arc::default(),
            dim,
            scale,
            children,
        }
    }

    /// The number of axes.
    #[inline]
    pub fn dim(&self) -> usize {
        self.dim
    }

    /// How many times smaller a child is than its parent: 2 for Hilbert's curve, 3 for Peano's.
    pub fn scale(&self) -> u32 {
        self.scale
    }

    /// The deepest level at which indices fit 128 bits and coordinates 64 bits.
    pub fn max_level(&self) -> u32 {
        super::grid::max_level(self)
    }

    /// The curve at one level of refinement. Level 0 is a single cell.
    ///
    /// # Errors
    /// If the level is above [`Curve::max_level`].
    pub fn grid(&self, level: u32) -> Result<Grid> {
        Grid::new(self.clone(), level)
    }

    /// Whether the two curves are clones of one value. Equal curves that were built separately are
    /// not.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.rules, &other.rules)
    }

    /// The number of children of each rule.
    #[inline]
    pub(crate) fn children(&self) -> u128 {
        self.children
    }

    /// Child number `digit` of a rule, in the rule's own frame.
    pub(crate) fn child(&self, rule: RuleId, digit: u128) -> Child {
        self.rules.child(rule, digit)
    }

    /// The shape, such as a cube or a simplex, of every tile that follows this rule.
    #[inline]
    pub(crate) fn shape(&self, rule: RuleId) -> &Shape {
        self.shapes.of(rule)
    }

    /// Whether the curve fills a cube, rather than a simplex or another polytope.
    #[inline]
    pub(crate) fn is_cube(&self) -> bool {
        matches!(self.shape(START_RULE), Shape::Cube)
    }

    /// Whether each cell holds exactly one tile, so that a cell has one index. That is so for
    /// cubes, and in one dimension, where a simplex is the whole cell too.
    #[inline]
    pub(crate) fn has_one_tile_per_cell(&self) -> bool {
        self.is_cube() || (self.dim == 1 && self.shapes.on_grid)
    }

    /// The number of children in a [`ChildRun`](super::ChildRun) with this value of `free`: the
    /// scale to the power `free`.
    pub(crate) fn run_length(&self, free: usize) -> u128 {
        match self.scale {
            2 => 1 << free,
            scale => u128::from(scale).pow(free as u32),
        }
    }

    /// Splits a tile's index into its parent's index and its own position within that parent.
    #[inline]
    pub(crate) fn split(&self, index: u128) -> (u128, u128) {
        match self.scale {
            2 => (index >> self.dim, index & (self.children - 1)),
            _ => num_integer::div_rem(index, self.children),
        }
    }
}

impl fmt::Debug for Curve {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Curve");
        fields.field("dim", &self.dim).field("scale", &self.scale).finish_non_exhaustive()
    }
}
