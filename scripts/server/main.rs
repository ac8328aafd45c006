//! `wellfolded-server FOLDER PORT`: serves the built site on loopback.

use std::error::Error;
use std::fs::File;
use std::io;
use std::path::{Component, Path, PathBuf};

use tiny_http::{Header, Request, Response, Server};

fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [folder, port] = &arguments[..] else {
        return Err("usage: wellfolded-server FOLDER PORT".into());
    };
    let server = Server::http(("127.0.0.1", port.parse::<u16>()?))?;
    println!("The viewer is at http://{}/ (Ctrl-C stops it)", server.server_addr());
    for request in server.incoming_requests() {
        let file = file_for(Path::new(folder), request.url());
        // A browser may hang up at any time, which concerns no other request.
        std::thread::spawn(move || answer(request, file));
    }
    Ok(())
}

/// The file that an address names, unless it would lead out of the folder.
fn file_for(folder: &Path, address: &str) -> Option<PathBuf> {
    let without_query = address.split('?').next()?;
    let relative = match without_query.strip_prefix('/')? {
        "" => Path::new("index.html"),
        name => Path::new(name),
    };
    let stays_inside = relative.components().all(|part| matches!(part, Component::Normal(_)));
    stays_inside.then(|| folder.join(relative))
}

fn answer(request: Request, file: Option<PathBuf>) -> io::Result<()> {
    let Some(file) = file.filter(|file| file.is_file()) else {
        return request.respond(Response::from_string("Not found").with_status_code(404));
    };
    let response = Response::from_file(File::open(&file)?)
        .with_header(header("Content-Type", media_type(&file)))
        .with_header(header("Cache-Control", "no-cache"))
        // So that a copied snippet works in a page that is served from elsewhere.
        .with_header(header("Access-Control-Allow-Origin", "*"));
    request.respond(response)
}

fn header(name: &str, value: &str) -> Header {
    Header::from_bytes(name, value).expect("these headers are ASCII")
}

fn media_type(file: &Path) -> &'static str {
    match file.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("css") => "text/css",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "text/plain; charset=utf-8",
    }
}
