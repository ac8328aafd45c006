//! `wellfolded-server FOLDER PORT`: serves the built site on loopback.

use std::error::Error;

use axum::Router;
use axum::http::HeaderValue;
use axum::http::header::{ACCESS_CONTROL_ALLOW_ORIGIN, CACHE_CONTROL};
use axum::middleware::map_response;
use axum::response::Response;
use tokio::net::TcpListener;
use tower_http::services::ServeDir;

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [folder, port] = &arguments[..] else {
        return Err("usage: wellfolded-server FOLDER PORT".into());
    };
    let listener = TcpListener::bind(("127.0.0.1", port.parse::<u16>()?)).await?;
    println!("The viewer is at http://{}/ (Ctrl-C stops it)", listener.local_addr()?);
    let site = Router::new().fallback_service(ServeDir::new(folder));
    axum::serve(listener, site.layer(map_response(with_headers))).await?;
    Ok(())
}

async fn with_headers(mut response: Response) -> Response {
    let headers = response.headers_mut();
    headers.insert(CACHE_CONTROL, HeaderValue::from_static("no-cache"));
    // So that a copied snippet works in a page that is served from elsewhere.
    headers.insert(ACCESS_CONTROL_ALLOW_ORIGIN, HeaderValue::from_static("*"));
    response
}
