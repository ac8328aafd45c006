//! The viewer as a WebAssembly module: an eframe app that wraps [`wellfolded::viewer::Viewer`].

fn main() {}

#[cfg(target_arch = "wasm32")]
mod shell {
    use wasm_bindgen::prelude::*;
    use wellfolded::viewer::Viewer;

    struct App {
        viewer: Viewer,
        context: egui::Context,
        /// The JavaScript callback that is given each of the viewer's effects, as JSON.
        on_effect: js_sys::Function,
    }

    impl eframe::App for App {
        fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
            self.viewer.show(ui);
        }

        fn raw_input_hook(&mut self, context: &egui::Context, input: &mut egui::RawInput) {
            self.viewer.begin(context, input);
        }

        fn output_hook(&mut self, _: &egui::Context, output: &mut egui::FullOutput) {
            for effect in self.viewer.finish(output) {
                let _ = self.on_effect.call1(&JsValue::NULL, &effect.into());
            }
        }

        fn as_any_mut(&mut self) -> Option<&mut dyn std::any::Any> {
            Some(self)
        }
    }

    /// The bytes of the interface's font, for the text that the page lays over the canvas.
    #[wasm_bindgen]
    pub fn font() -> Vec<u8> {
        wellfolded::viewer::FONT.into()
    }

    /// Runs one viewer at a time on a canvas. Runners should be reused, since each new one adds a
    /// panic hook that is never removed.
    #[wasm_bindgen]
    pub struct Runner(eframe::WebRunner);

    #[wasm_bindgen]
    impl Runner {
        #[wasm_bindgen(constructor)]
        pub fn new() -> Self {
            Self(eframe::WebRunner::new())
        }

        /// Starts a viewer on `canvas`. `on_effect` is called in the middle of a frame, so it must
        /// not call back into the runner synchronously.
        pub async fn start(
            &self,
            canvas: web_sys::HtmlCanvasElement,
            on_effect: js_sys::Function,
        ) -> Result<(), JsValue> {
            let options = eframe::WebOptions {
                webgl_context_option: eframe::WebGlContextOption::WebGl2,
                dithering: false,
                // Only keyboard events are stopped, so the page's pointer listeners keep working.
                should_stop_propagation: Box::new(|event| {
                    matches!(event, egui::Event::Key { .. } | egui::Event::Text(_))
                }),
                should_prevent_default: Box::new(|event| {
                    !matches!(event, egui::Event::PointerGone | egui::Event::PointerMoved(_))
                }),
                ..Default::default()
            };
            let create = |creation: &eframe::CreationContext| -> Result<Box<dyn eframe::App>, _> {
                let viewer =
                    Viewer::new(&creation.egui_ctx, creation.gl.clone().ok_or("no WebGL2")?)?;
                Ok(Box::new(App { viewer, context: creation.egui_ctx.clone(), on_effect }))
            };
            self.0.start(canvas, options, Box::new(create)).await
        }

        /// Sends the viewer a message, as JSON and any bytes. Does nothing if no viewer is running.
        pub fn send(&self, json: &str, bytes: &[u8]) -> Result<(), JsError> {
            let Some(mut app) = self.0.app_mut::<App>() else { return Ok(()) };
            let App { viewer, context, .. } = &mut *app;
            viewer.receive(context, json, bytes).map_err(|message| JsError::new(&message))
        }

        /// Whether the viewer needs the Escape key, to close a dialog or menu or to stop
        /// presenting.
        #[wasm_bindgen(js_name = holdsEscape)]
        pub fn holds_escape(&self) -> bool {
            self.0.app_mut::<App>().is_some_and(|app| app.viewer.holds_escape(&app.context))
        }

        /// The viewer's widgets and counters as JSON, for tests; `None` if no viewer is running.
        pub fn inspect(&self) -> Option<String> {
            self.0.app_mut::<App>().map(|app| app.viewer.inspect())
        }

        /// What a later viewer needs to go on from here; `None` if no viewer is running.
        pub fn saved(&self) -> Option<String> {
            self.0.app_mut::<App>().map(|app| app.viewer.saved())
        }

        pub fn stop(&self) {
            self.0.destroy();
        }
    }
}
