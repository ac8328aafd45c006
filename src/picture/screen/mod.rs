//! What only the viewer needs: cells packed for the shaders, and the one under the pointer.

pub(super) mod packed;
pub(super) mod pick;
