//! Finds the cells around the playhead of a drawing. Time runs through the cells that are drawn,
//! which in a slice or a cut must be counted.

use std::io;

use crate::export::job::Job;
use crate::picture::route::IndexRange;
use crate::picture::{Camera, CameraMap, Playhead};

/// The playhead of the job's scene.
pub(super) fn playhead(job: &mut Job) -> io::Result<Playhead> {
    let mut count = 0;
    job.subtask(0.5, |job| {
        job.for_each_vertex(|_, _| {
            count += 1;
            Ok(())
        })
    })?;
    Ok(Playhead::new(count, job.scene.view.settings.time))
}

/// The indices of the cells with these draw indices, or `None` if the scene lacks one of them.
pub(super) fn indices_at<const N: usize>(
    job: &mut Job,
    draw_indices: [usize; N],
) -> io::Result<Option<[u128; N]>> {
    let mut found = [None; N];
    let mut draw_index = 0;
    job.for_each_vertex(|vertex, _| {
        for (index, _) in found.iter_mut().zip(draw_indices).filter(|(_, at)| *at == draw_index) {
            *index = Some(vertex.index);
        }
        draw_index += 1;
        Ok(())
    })?;
    Ok((!found.contains(&None)).then(|| found.map(Option::unwrap_or_default)))
}

/// The camera map of the job's scene for this aspect ratio, which follows the playhead if the
/// settings ask for that.
pub(super) fn camera_map(job: &mut Job, aspect: f64) -> io::Result<CameraMap> {
    let scene = job.scene;
    let camera_map = scene.camera_map(&Camera::new(&scene.view.settings), aspect);
    if !scene.view.settings.follows_playhead() || !scene.view.has_space() {
        return Ok(camera_map);
    }
    job.subtask(0.1, |job| {
        let playhead = playhead(job)?;
        let aimed_at = indices_at(job, playhead.cells_aimed_at())?;
        Ok(aimed_at.map_or(camera_map, |[first, last]| {
            scene.following(camera_map, aspect, playhead, IndexRange { first, last })
        }))
    })
}
