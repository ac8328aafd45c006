//! The export dialog's small picture of the file, which a worker draws.

use egui::{Color32, ColorImage, Rect, TextureHandle, TextureOptions, Ui, Vec2, pos2};

use crate::app::protocol::{Answer, Slot, Task};
use crate::app::viewer::jobs::Job;
use crate::app::viewer::session::Session;

const BYTES_A_PIXEL: usize = 4;
const MARGIN: f32 = 6.0;

/// The last preview, which stays up while the next is made.
#[derive(Default)]
pub(super) struct Preview {
    texture: Option<TextureHandle>,
}

impl Preview {
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, task: Task, size: Vec2) {
        let (_, area) = ui.allocate_space(size);
        if let Some(image) = take_image(session.jobs.want(Slot::Preview, task)) {
            self.texture = Some(ui.ctx().load_texture("preview", image, TextureOptions::LINEAR));
        }
        ui.painter().rect_filled(area, 6.0, session.palette().hover);
        if let Some(texture) = &self.texture {
            let pixels = texture.resolution_vec2();
            let room = area.size() - Vec2::splat(2.0 * MARGIN);
            let fitted = Rect::from_center_size(area.center(), pixels * (room / pixels).min_elem());
            let whole = Rect::from_min_max(pos2(0.0, 0.0), pos2(1.0, 1.0));
            ui.painter().image(texture.id(), fitted, whole, Color32::WHITE);
        }
    }
}

/// The picture that the job has made, unless it has been taken already.
fn take_image(job: &mut Job) -> Option<ColorImage> {
    let Some(Ok(Answer::Preview { width, height, .. })) = job.result else { return None };
    let [width, height] = [width, height].map(|side| side as usize);
    if job.bytes.len() != BYTES_A_PIXEL * width * height {
        return None;
    }
    let bytes = std::mem::take(&mut job.bytes);
    Some(ColorImage::from_rgba_premultiplied([width, height], &bytes))
}
