//! Lets `benches/` time the viewer's work without a viewer. Not part of the public interface.

use crate::error::Result;
use crate::scene::{Packer, Scene, Settings, View};

/// Makes what the viewer would upload for a square picture, and returns its cells and bytes.
pub fn pack(settings: &Settings) -> Result<(usize, usize)> {
    let view = View::new(settings)?.into();
    let mut packer = Packer::new(Scene::on_screen(&view, 1.0));
    while packer.advance() {}
    let packed = std::hint::black_box(packer.packed);
    Ok((packed.count, packed.bytes()))
}
