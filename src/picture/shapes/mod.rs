//! The shapes that are made of a flat curve: its outline, one side of it, a wall and a terrain.
//!
//! The first two are closed contours. The others are a [`Plan`]: convex faces that meet edge to edge,
//! each with a height. The screen and drawings show a plan's [`Facet`]s, and a model is its [`Solid`].

mod cells;
mod contours;
mod facets;
mod light;
mod nearby;
#[cfg(feature = "export")]
mod order;
mod plan;
#[cfg(feature = "export")]
mod solid;

pub(crate) use contours::Regions;
pub(crate) use facets::Facet;
pub(crate) use light::Light;
pub(crate) use plan::Plan;
#[cfg(feature = "export")]
pub(crate) use solid::Solid;

use glam::DVec2;

use super::settings::Style;
use super::{Scene, Vertex};
use nearby::Nearby;
use plan::{Face, Polygon};

impl Scene {
    /// The regions that the line covers with this radius, or for a fill those on one side of it.
    pub fn regions(&self, radius: f64) -> Regions {
        self.regions_along(&self.stream().collect(), radius)
    }

    fn regions_along(&self, vertices: &[Vertex], radius: f64) -> Regions {
        if self.view.style == Style::Fill {
            Regions::beside(vertices, &self.projector.outline)
        } else {
            let is_round = self.view.settings.corners.is_some_and(|corners| corners > 0.0);
            Regions::along(vertices, radius, is_round)
        }
    }

    /// Half the thickness of a wall or an outline, in picture space, where the path's longest side is
    /// `extent`. The whole shape's is `size` millimetres.
    #[cfg(feature = "export")]
    pub fn radius_of_wall(&self, size: f64, extent: f64) -> f64 {
        match self.view.settings.radius.map(|radius| radius.millimetres()) {
            Some(stated) if extent > 0.0 => {
                stated * (extent + 2.0 * self.rim_of_plate())
                    / (size - 2.0 * stated).max(size / 100.0)
            }
            _ => self.radius(),
        }
    }

    /// The width of the line that draws an outline of this radius, in picture space.
    pub fn width_of_border(&self, radius: f64) -> f64 {
        (0.45 * radius).min(0.003)
    }

    /// How far the plate reaches past a wall, in picture space. It is 0 if there is no plate.
    pub fn rim_of_plate(&self) -> f64 {
        let has_plate = self.view.settings.base.is_some_and(|base| base.millimetres() > 0.0);
        if has_plate { (0.3 * self.spacing()).max(0.012) } else { 0.0 }
    }

    /// All that the screen draws of the scene's shape, with the light on it if it is raised.
    #[cfg(feature = "site-viewer")]
    pub fn facets(&self) -> (Vec<Facet>, Option<Light>) {
        let radius = self.radius();
        match self.view.style {
            Style::Outline => {
                (self.regions(radius).border_facets(self.width_of_border(radius)), None)
            }
            Style::Fill => (self.regions(radius).inner_facets(), None),
            _ => {
                let (plan, heights) = (self.plan(radius), self.projector.heights);
                (
                    plan.facets(0..plan.faces.len(), heights).collect(),
                    Some(Light::new(&plan, heights, self.projector.low_side)),
                )
            }
        }
    }

    /// The plan of the scene's terrain, or else of its regions and any plate under them.
    pub fn plan(&self, radius: f64) -> Plan {
        let mut stream = self.stream();
        let vertices = stream.collect();
        if self.view.style == Style::Terrain {
            let face = |number: usize| Face {
                share: self.share_of_rise(vertices[number].index),
                vertex: Some(number),
            };
            let cells = cells::of(&vertices, stream.hulls()).into_iter();
            return Plan::new(
                cells.map(|(number, corners)| (corners, face(number))).collect(),
                vertices,
                0.0,
            );
        }
        let regions = self.regions_along(&vertices, radius);
        let path = Nearby::new(vertices.iter().map(|vertex| vertex.position.truncate()));
        let raised = regions.triangles().map(|corners: Polygon| {
            let middle = corners.iter().sum::<DVec2>() / corners.len() as f64;
            (corners, Face { share: 1.0, vertex: path.nearest(middle, self.spacing()) })
        });
        let mut faces: Vec<_> = raised.collect();
        if self.rim_of_plate() > 0.0 {
            let bare = regions.rest_of_plate(self.rim_of_plate());
            faces.extend(
                bare.triangles().map(|corners| (corners, Face { share: 0.0, vertex: None })),
            );
        }
        // Borders that touch can leave slivers too narrow for the numbers of an STL file.
        Plan::new(faces, vertices, (self.spacing() / 4000.0).min(1e-5))
    }
}
