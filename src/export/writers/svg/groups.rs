//! The groups of an SVG: its layers, and the objects in them. A group is opened by its first shape, so
//! none is empty.

use std::collections::BTreeMap;

use crate::export::drawing::Layer;
use crate::export::writers::number::Text;
use crate::picture::ObjectName;

#[derive(Default)]
pub(super) struct Groups {
    /// The layer and the object that the next shape belongs to.
    layer: Option<Layer>,
    pub object: Option<ObjectName>,
    /// The id of the path that clips new layers.
    pub clip: Option<String>,
    open_layer: Option<Layer>,
    open_object: Option<ObjectName>,
    /// How many ids have been made from each name.
    uses: BTreeMap<String, usize>,
}

impl Groups {
    pub fn choose(&mut self, layer: Layer) {
        (self.layer, self.object) = (Some(layer), None);
    }

    /// An id that is `name` at first, and then has a number after it.
    pub fn unique(&mut self, name: &str) -> String {
        let count = self.uses.entry(name.into()).or_default();
        *count += 1;
        if *count == 1 { name.into() } else { format!("{name}.{count}") }
    }

    /// Writes the tags that lead from the groups that are open to those of the next shape.
    pub fn enter(&mut self, text: &mut Text) {
        if self.open_layer != self.layer {
            self.close_all(text);
            if let Some(layer) = self.layer {
                self.open(&format!("{layer:?}").to_ascii_lowercase(), self.clip.clone(), text);
            }
            self.open_layer = self.layer;
        }
        if self.open_object != self.object {
            if self.open_object.is_some() {
                text.push("</g>\n");
            }
            if let Some(object) = self.object {
                self.open(&object.to_string(), None, text);
            }
            self.open_object = self.object;
        }
    }

    fn open(&mut self, name: &str, clip: Option<String>, text: &mut Text) {
        let id = self.unique(name);
        text.display(format_args!(
            r#"<g id="{id}" inkscape:groupmode="layer" inkscape:label="{id}""#
        ));
        if let Some(clip) = clip {
            text.display(format_args!(r#" clip-path="url(#{clip})""#));
        }
        text.push(">\n");
    }

    pub fn close_all(&mut self, text: &mut Text) {
        let open_count = usize::from(self.open_object.take().is_some())
            + usize::from(self.open_layer.take().is_some());
        text.push(&"</g>\n".repeat(open_count));
    }
}
