// Makes one offline file of a page: the element's script, and the page's own styles, scripts, images
// and data, all go into it.

import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath, pathToFileURL } from "node:url";
import { lookup } from "mrmime";
import { defaultTreeAdapter as tree, html, parse, serialize } from "parse5";

/** @typedef {import("parse5").DefaultTreeAdapterTypes.Element} Element */

const ELEMENT_SCRIPT = /(^|\/)wellfolded(\.standalone)?\.js([?#].*)?$/;
const DATA_SETTINGS = ["points", "values", "bytes", "image"];
/** An import in a module, with its address. */
const IMPORT = /\bimport\s*(?:[\w$*{},\s]+from\s*|\(\s*)?["']([^"']+)["']\)?;?/g;

/**
 * Writes the packed page, and returns its path.
 * @param {string} path
 * @param {string | undefined} output
 * @param {(text: string) => void} warn Is told of each thing that stays outside the file.
 */
export function pack(path, output = path.replace(/(\.html?)?$/i, ".offline.html"), warn) {
  if (!existsSync(path) || !statSync(path).isFile()) throw new Error(`${path} is not a file`);
  if (existsSync(output) && statSync(output).ino === statSync(path).ino)
    throw new Error(`${output} is the page itself; name another file`);
  const page = parse(decode(readFileSync(path)));
  const elements = descendants(page);
  if (!elements.some(({ tagName }) => tagName === "space-filling-curve")) warn(`${path} has no <space-filling-curve>`);
  const packer = new Packer(pathToFileURL(path), warn);
  for (const element of elements) packer.inline(element);
  const head = /** @type {Element} */ (elements.find(({ tagName }) => tagName === "head"));
  const standalone = readFileSync(new URL("../dist/wellfolded.standalone.js", import.meta.url), "utf8");
  // The encoding comes first, and the element before the page's own scripts, which may use it.
  const added = [make("meta", { charset: "utf-8" }), ...packer.dataScripts(), make("script", {}, standalone)];
  for (const element of added) element.parentNode = head;
  head.childNodes.unshift(...added);
  writeFileSync(output, serialize(page));
  return output;
}

/** @param {Buffer} bytes UTF-8, UTF-16 with a byte-order mark, or else Windows-1252. */
function decode(bytes) {
  const marked = { fffe: "utf-16le", feff: "utf-16be" }[bytes.subarray(0, 2).toString("hex")];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

/**
 * @param {import("parse5").DefaultTreeAdapterTypes.ParentNode} node
 * @returns {Element[]}
 */
function descendants(node) {
  const children = ("content" in node ? node.content : node).childNodes.filter((child) => tree.isElementNode(child));
  return children.flatMap((child) => [child, ...descendants(child)]);
}

/** @type {(element: Element, name: string) => string | undefined} */
const attribute = (element, name) => element.attrs.find((own) => own.name === name)?.value;
/** @type {(element: Element) => string} */
const textOf = (element) => element.childNodes.map((child) => (tree.isTextNode(child) ? child.value : "")).join("");

/**
 * @param {string} tag
 * @param {Record<string, string>} attributes
 * @param {string} [text] The content of a script or a style.
 */
function make(tag, attributes, text = "") {
  const element = tree.createElement(
    tag,
    html.NS.HTML,
    Object.entries(attributes).map(([name, value]) => ({ name, value })),
  );
  tree.insertText(element, text.replace(/<\/(script|style)/gi, "<\\/$1"));
  return element;
}

/**
 * @param {Element} old
 * @param {Element} [next]
 */
function replace(old, next) {
  if (next && old.parentNode) tree.insertBefore(old.parentNode, next, old);
  tree.detachNode(old);
}

class Packer {
  #page;
  #warn;
  /** The data files that figures name, by those names. @type {Map<string, Buffer>} */
  #data = new Map();

  /**
   * @param {URL} page
   * @param {(text: string) => void} warn
   */
  constructor(page, warn) {
    this.#page = page;
    this.#warn = warn;
  }

  /**
   * Reads a file that the page names. Returns undefined for one on another site. Throws if it is missing.
   * @param {string} address
   * @param {URL} [base]
   */
  #read(address, base = this.#page) {
    if (/^(data:|#|$)/i.test(address)) return undefined;
    if (/^([a-z][\w+.-]*:|\/\/)/i.test(address))
      return void this.#warn(`${address} is on another site, so it needs the network`);
    const url = new URL(address.replace(/^\//, ""), address.startsWith("/") ? this.#page : base);
    if (!existsSync(url) || !statSync(url).isFile())
      throw new Error(`the page needs ${address}, and ${fileURLToPath(url)} is not a file`);
    return { url, bytes: readFileSync(url) };
  }

  /**
   * @param {string} address
   * @param {URL} [base]
   */
  #dataUrl(address, base) {
    const file = this.#read(address, base);
    return file
      ? `data:${lookup(file.url.pathname) ?? "application/octet-stream"};base64,${file.bytes.toString("base64")}${file.url.hash}`
      : address;
  }

  /**
   * @param {string} css
   * @param {URL} base
   */
  #style(css, base) {
    if (/@import/.test(css)) this.#warn("a style sheet's @import is not followed; link that sheet from the page");
    return css.replace(
      /(?<!@import\s+)url\(\s*(["']?)(.*?)\1\s*\)/g,
      (_, quote, address) => `url(${quote}${this.#dataUrl(address, base)}${quote})`,
    );
  }

  /** @param {Element} element */
  inline(element) {
    const { tagName } = element;
    const isLink = (/** @type {RegExp} */ kind) => tagName === "link" && kind.test(attribute(element, "rel") ?? "");
    this.#collectData(element);
    if (tagName === "script") return this.#inlineScript(element);
    if (
      tagName === "meta" &&
      (attribute(element, "charset") || /content-type/i.test(attribute(element, "http-equiv") ?? ""))
    )
      return replace(element);
    if (tagName === "iframe") return this.#warn(`the iframe ${attribute(element, "src") ?? ""} stays outside the file`);
    const media = { media: attribute(element, "media") ?? "all" };
    if (tagName === "style") return replace(element, make("style", media, this.#style(textOf(element), this.#page)));
    const sheet = isLink(/stylesheet/i) && this.#read(attribute(element, "href") ?? "");
    if (sheet) return replace(element, make("style", media, this.#style(decode(sheet.bytes), sheet.url)));
    for (const own of element.attrs) {
      if (own.name === "src" || own.name === "poster" || (own.name === "href" && isLink(/icon/i)))
        own.value = this.#dataUrl(own.value);
      else if (own.name === "style") own.value = this.#style(own.value, this.#page);
      else if (own.name === "srcset") this.#warn(`the srcset ${own.value} stays outside the file`);
    }
    return undefined;
  }

  /** @param {Element} script */
  #inlineScript(script) {
    const address = attribute(script, "src");
    if (address && ELEMENT_SCRIPT.test(address)) return replace(script);
    const file = address ? this.#read(address) : undefined;
    if (address && !file) return undefined;
    const type = attribute(script, "type");
    if (type !== "module") {
      // Only a script with an address can be deferred, so it keeps one.
      for (const own of script.attrs) if (own.name === "src") own.value = this.#dataUrl(own.value);
      return undefined;
    }
    const code = (file ? decode(file.bytes) : textOf(script)).replace(IMPORT, (statement, imported) => {
      if (ELEMENT_SCRIPT.test(imported) && /^import\s*["']/.test(statement)) return "";
      throw new Error(`a module of the page imports ${imported}, which one file cannot hold; bundle that module first`);
    });
    return replace(script, make("script", { type }, code));
  }

  /**
   * Reads the data files that a figure or a trigger names.
   * @param {Element} element
   */
  #collectData(element) {
    const trigger = new URLSearchParams(attribute(element, "data-settings")?.replace(/^#/, ""));
    for (const setting of DATA_SETTINGS) {
      const name = element.tagName === "space-filling-curve" ? attribute(element, setting) : trigger.get(setting);
      const file = name && !name.startsWith("sample:") && this.#read(name);
      if (file) this.#data.set(name, file.bytes);
    }
  }

  dataScripts() {
    return [...this.#data].map(([name, bytes]) =>
      make("script", { type: "application/octet-stream", "data-wellfolded-file": name }, bytes.toString("base64")),
    );
  }
}
