//! What only the viewer needs: cells packed for the shaders, and finding the cell under the
//! pointer.

pub(super) mod packed;
pub(super) mod pick;
