//! The flat pieces of a plan's surface, as the screen and drawings show them.

use glam::{DVec2, DVec3};
use smallvec::SmallVec;

use super::contours::Regions;
use super::plan::{Plan, Polygon};

/// A convex polygon in picture space.
pub(crate) struct Facet {
    pub corners: SmallVec<[DVec3; 4]>,
    /// The unit normal, which is upright for a top and level for a cliff.
    pub normal: DVec3,
    /// The number of the vertex whose colour the facet has, or `None` for the plate.
    pub vertex: Option<usize>,
}

impl Facet {
    pub fn middle(&self) -> DVec3 {
        self.corners.iter().sum::<DVec3>() / self.corners.len() as f64
    }

    pub fn triangles(&self) -> impl Iterator<Item = [DVec3; 3]> {
        self.corners[1..].array_windows().map(|&[b, c]| [self.corners[0], b, c])
    }
}

impl Plan {
    /// The top of each of `faces`, after its cliffs down to lower ground.
    pub fn facets(
        &self,
        faces: impl Iterator<Item = usize>,
        [base, rise]: [f64; 2],
    ) -> impl Iterator<Item = Facet> {
        let height = move |face: usize| base + rise * self.faces[face].share;
        faces.flat_map(move |face| {
            let (top, vertex) = (height(face), self.faces[face].vertex);
            let cliff = move |corner: usize| {
                let foot = Some(self.face_beyond(corner).map_or(0.0, height))
                    .filter(|&foot| foot < top)?;
                let [from, to] = [corner, self.next(corner)].map(|own| self.place(own));
                let corners =
                    [from.extend(foot), to.extend(foot), to.extend(top), from.extend(top)].into();
                Some(Facet { corners, normal: (from - to).perp().normalize().extend(0.0), vertex })
            };
            let corners =
                self.corners_of(face).map(|corner| self.place(corner).extend(top)).collect();
            self.corners_of(face).filter_map(cliff).chain([Facet {
                corners,
                normal: DVec3::Z,
                vertex,
            }])
        })
    }
}

impl Regions {
    /// The triangles that fill the regions, in the colour of the first vertex.
    pub(super) fn inner_facets(&self) -> Vec<Facet> {
        let flat = |corners: Polygon| corners.iter().map(|corner| corner.extend(0.0)).collect();
        self.triangles()
            .map(|corners| Facet { corners: flat(corners), normal: DVec3::Z, vertex: Some(0) })
            .collect()
    }

    /// A strip of this width along each side of each contour, in the colour of the first vertex.
    pub(super) fn border_facets(&self, width: f64) -> Vec<Facet> {
        let strip = |(&from, &to): (&DVec2, &DVec2)| {
            let along = (to - from).normalize_or_zero() * width / 2.0;
            let corners = [
                from - along - along.perp(),
                to + along - along.perp(),
                to + along + along.perp(),
                from - along + along.perp(),
            ];
            Facet {
                corners: corners.map(|corner| corner.extend(0.0)).into(),
                normal: DVec3::Z,
                vertex: Some(0),
            }
        };
        let mut facets = Vec::new();
        for corners in self.contours().map(Vec::from_iter) {
            facets.extend(corners.iter().zip(corners.iter().cycle().skip(1)).map(strip));
        }
        facets
    }
}
