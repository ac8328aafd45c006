// Defines the element for a chapter. This is a classic script, since a page that is opened as a file may
// not load modules.

if (location.protocol === "file:") {
  document.head.append(Object.assign(document.createElement("script"), { src: "../wellfolded.standalone.js" }));
} else {
  void import("../wellfolded.js");
}
