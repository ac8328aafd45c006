//! The export dialog's small picture of the file, which a worker draws.

use egui::{
    Color32, ColorImage, Rect, TextureFilter, TextureHandle, TextureOptions, Ui, Vec2, pos2,
};

use crate::app::protocol::{Answer, Slot, Task};
use crate::app::viewer::jobs::Job;
use crate::app::viewer::session::Session;

const BYTES_PER_PIXEL: usize = 4;
const MARGIN: f32 = 6.0;

/// The preview of an export. The last image stays on screen while the next is being made.
#[derive(Default)]
pub(super) struct Preview {
    texture: Option<TextureHandle>,
}

impl Preview {
    /// Starts the preview `task` unless it has been started already, and shows the latest image,
    /// fitted into `size`.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, task: Task, size: Vec2) {
        let (_, area) = ui.allocate_space(size);
        if let Some(image) = take_image(session.jobs.want(Slot::Preview, task)) {
            let smooth = TextureOptions::LINEAR.with_mipmap_mode(Some(TextureFilter::Linear));
            self.texture = Some(ui.ctx().load_texture("preview", image, smooth));
        }
        ui.painter().rect_filled(area, 6.0, session.palette().hover);
        if let Some(texture) = &self.texture {
            let pixels = texture.resolution_vec2();
            let available = area.size() - Vec2::splat(2.0 * MARGIN);
            let fitted =
                Rect::from_center_size(area.center(), pixels * (available / pixels).min_elem());
            let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
            ui.painter().image(texture.id(), fitted, whole, Color32::WHITE);
        }
    }
}

/// Takes the preview image out of `job`. `None` if its pixels have not all arrived, or have been
/// taken already.
fn take_image(job: &mut Job) -> Option<ColorImage> {
    let Some(Ok(Answer::Preview { width, height, .. })) = job.result else { return None };
    let [width, height] = [width, height].map(|side| side as usize);
    if job.bytes.len() != BYTES_PER_PIXEL * width * height {
        return None;
    }
    let bytes = std::mem::take(&mut job.bytes);
    Some(ColorImage::from_rgba_premultiplied([width, height], &bytes))
}
