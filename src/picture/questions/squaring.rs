//! The `squaring` setting: each coordinate of τ(t) is taken as a time, in a picture of its own.

use super::moment::Moment;
use super::wording;
use crate::engine::error::{Error, Result};
use crate::engine::words::in_a_list;
use crate::picture::settings::{Exact, List};
use crate::picture::{Settings, View, axis_name};

const DIMS: std::ops::RangeInclusive<usize> = 2..=3;

impl View {
    /// Whether the curve's squaring can be shown.
    pub fn suits_squaring(&self) -> bool {
        self.route().curve().is_some_and(|curve| curve.is_cube() && DIMS.contains(&curve.dim()))
    }

    pub(super) fn check_squaring(&self) -> Result<()> {
        if !self.settings.shows_squaring() {
            return Ok(());
        }
        if !self.suits_squaring() {
            return Err(Error::invalid(
                "squaring is shown for a curve with rules that fills a square or a 3D cube",
            ));
        }
        if self.settings.compare.is_some() || self.settings.levels.is_some() {
            return Err(Error::invalid(
                "squaring takes a row of pictures, so it cannot go with a second curve or a row of levels",
            ));
        }
        self.coordinate_views().map(drop)
    }

    /// For each axis, the view whose times are that coordinate of this view's points.
    pub(in crate::picture) fn coordinate_views(&self) -> Result<Vec<Self>> {
        let Some(moments) = self.moments()?.filter(|_| self.settings.shows_squaring()) else {
            return Ok(Vec::new());
        };
        let view = |axis: usize| {
            let coordinate =
                |moment: &Moment| Some(Exact::from(moment.point.as_ref()?[axis].clone()));
            let at = List::of(moments.0.iter().filter_map(coordinate).collect());
            let settings =
                Settings { at, squaring: None, focus: None, visits: None, ..self.settings.clone() };
            Ok(Self { squared_axis: Some(axis), ..Self::of_path(&settings, self.path.clone())? })
        };
        (0..self.facts().dim).map(view).collect()
    }

    /// For each time, its point on the curve and on the squared curve.
    pub(super) fn squaring_in_words(&self) -> Vec<String> {
        let (Ok(Some(moments)), Ok(views)) = (self.moments(), self.coordinate_views()) else {
            return Vec::new();
        };
        let inner: Vec<_> = views.iter().filter_map(|view| view.moments().ok().flatten()).collect();
        let sentence = |(number, moment): (usize, &Moment)| {
            let squared: Vec<_> = inner
                .iter()
                .filter_map(|of_axis| of_axis.0[number].point.clone())
                .flatten()
                .collect();
            let [point, squared] =
                [moment.point.as_deref().unwrap_or_default(), &squared].map(wording::point);
            let time = moment.name();
            if moments.0.len() > 1 {
                return wording::lettered(number, &format!("{time} → {point} → {squared}"));
            }
            let axes = in_a_list(&(0..inner.len()).map(axis_name).collect::<Vec<_>>());
            format!(
                "τ({time}) = {point}. With {axes} as times again, the squared curve is at {squared}."
            )
        };
        moments.0.iter().enumerate().map(sentence).collect()
    }
}
