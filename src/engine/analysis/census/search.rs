//! The search through the orders of the tiles and the poses of the children.

use serde::{Deserialize, Serialize};

use super::continuity::Continuity;
use super::images::Images;
use super::palindromes::Palindromes;
use super::pieces::BoundedPieces;
use super::tiles::Tiles;
use crate::engine::analysis::{joins, pairs};
use crate::engine::blueprint::{Pose, SimplexTiling};
use crate::engine::traversal::Budget;

/// A property by which the traversals of a tiling can be filtered.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
pub(crate) enum Property {
    Continuous,
    FaceContinuous,
    SemiFaceContinuous,
    Symmetric,
    Palindromic,
    OrderPreserving,
}

impl Property {
    pub const ALL: [Self; 6] = [
        Self::Continuous,
        Self::FaceContinuous,
        Self::SemiFaceContinuous,
        Self::Symmetric,
        Self::Palindromic,
        Self::OrderPreserving,
    ];

    /// The property's name, as the command line spells it.
    pub fn word(self) -> &'static str {
        [
            "continuous",
            "face-continuous",
            "semi-face-continuous",
            "symmetric",
            "palindromic",
            "order-preserving",
        ][self as usize]
    }
}

/// The traversals of a tiling that have some properties.
pub(crate) struct Census {
    search: Search,
    /// The rank of each order that has such traversals, with the count of those in earlier orders.
    orders: Vec<(u32, u32)>,
    count: u32,
}

impl Census {
    /// Searches the whole tiling. `progress` is called with the fraction of the work done.
    pub fn take(
        tiling: SimplexTiling,
        properties: &[Property],
        mut progress: impl FnMut(f64),
    ) -> Self {
        let mut census =
            Self { search: Search::new(tiling, properties), orders: Vec::new(), count: 0 };
        for rank in 0..tiling.order_count() {
            if let count @ 1.. = census.search.count(rank) {
                census.orders.push((rank, census.count));
                census.count += count;
            }
            if rank % 256 == 0 {
                progress(f64::from(rank) / f64::from(tiling.order_count()));
            }
        }
        census
    }

    pub fn count(&self) -> u32 {
        self.count
    }

    /// The number of one definition of each traversal, ascending, from the one at `index` on.
    pub fn numbers_from(&mut self, index: u32) -> impl Iterator<Item = u32> {
        let Self { search, orders, .. } = self;
        let orders =
            &orders[orders.partition_point(|&(_, before)| before <= index).saturating_sub(1)..];
        let skipped = orders.first().map_or(0, |(_, before)| index - before);
        orders.iter().flat_map(|&(rank, _)| search.numbers(rank)).skip(skipped as usize)
    }
}

/// The search for the poses with which an order has the wanted properties.
pub(super) struct Search {
    pub tiling: SimplexTiling,
    wanted: Vec<Property>,
    tiles: Tiles,
    images: Images,
    continuity: Continuity,
    palindromes: Palindromes,
    pieces: BoundedPieces,
}

impl Search {
    pub(super) fn new(tiling: SimplexTiling, wanted: &[Property]) -> Self {
        let tiles = Tiles::of(tiling);
        Self {
            tiling,
            wanted: wanted.into(),
            images: Images::of(tiling),
            continuity: Continuity::of(tiling),
            palindromes: Palindromes::of(&tiles),
            pieces: BoundedPieces::default(),
            tiles,
        }
    }

    fn wants(&self, property: Property) -> bool {
        self.wanted.contains(&property)
    }

    fn count(&mut self, rank: u32) -> u32 {
        if self.wanted.is_empty() {
            self.images.traversal_count(&self.tiling.order(rank))
        } else {
            self.numbers(rank).len() as u32
        }
    }

    /// The numbers of the wanted traversals whose order has this rank.
    fn numbers(&mut self, rank: u32) -> Vec<u32> {
        let order = self.tiling.order(rank);
        let mut numbers = Vec::new();
        if self.admits_order(&order) {
            self.pose_next((rank, &order), &mut Vec::new(), &mut numbers);
        }
        numbers
    }

    fn pose_next(
        &mut self,
        (rank, order): (u32, &[usize]),
        poses: &mut Vec<Pose>,
        numbers: &mut Vec<u32>,
    ) {
        if poses.len() == order.len() {
            return numbers
                .extend(self.admits_whole(order, poses).then(|| self.tiling.number(rank, poses)));
        }
        for pose in Pose::ALL {
            poses.push(pose);
            if self.admits_start(order, poses) {
                self.pose_next((rank, order), poses, numbers);
            }
            poses.pop();
        }
    }

    fn admits_order(&self, order: &[usize]) -> bool {
        let is_chain =
            || order.array_windows().all(|&[from, to]| self.tiles.are_neighbours(from, to));
        self.images.is_first(order)
            && (!self.wants(Property::Symmetric) || self.images.is_symmetric_order(order))
            && (!self.wants(Property::FaceContinuous) || is_chain())
    }

    /// Whether the properties may still hold if the first children have these poses. The start that
    /// is one child shorter must have been admitted.
    pub(super) fn admits_start(&mut self, order: &[usize], poses: &[Pose]) -> bool {
        // A symmetric traversal is listed with every child forwards.
        let runs_forwards =
            self.wants(Property::Symmetric) || self.wants(Property::OrderPreserving);
        let is_continuous =
            self.wants(Property::Continuous) || self.wants(Property::FaceContinuous);
        !(runs_forwards && poses[poses.len() - 1].is_reversed)
            && (!is_continuous || self.continuity.admits(order, poses))
            && (!self.wants(Property::Palindromic) || self.palindromes.admits(order, poses))
            && (!self.wants(Property::SemiFaceContinuous)
                || self.pieces.admits(&self.tiles, order, poses))
    }

    fn admits_whole(&self, order: &[usize], poses: &[Pose]) -> bool {
        let is_face_continuous = || {
            let curve = self.tiling.blueprint(order, poses).curve();
            let finding = joins::face_continuous(
                &curve,
                &pairs::representatives(&curve),
                &mut Budget::new(u64::MAX),
            );
            finding.holds.expect("a continuous curve has few kinds of join")
        };
        self.images.stands_for_its_images(order, poses)
            && (!self.wants(Property::Symmetric) || self.images.is_symmetric(order, poses))
            && (!self.wants(Property::FaceContinuous) || is_face_continuous())
    }
}
