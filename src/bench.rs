//! Lets `benches/` time the viewer's work without a viewer. Not part of the public interface.

use crate::error::Result;
use crate::scene::{Camera, Packer, Scene, Settings, View};

/// Makes what the viewer would upload for a square picture, and returns its cells and bytes.
pub fn pack(settings: &Settings) -> Result<(usize, usize)> {
    let mut packer = Packer::new(Scene::within(
        &View::new(settings)?.into(),
        Camera::new(settings),
        1.0,
        u128::MAX,
    ));
    while packer.advance() {}
    let packed = std::hint::black_box(packer.packed);
    Ok((packed.count, packed.bytes()))
}
