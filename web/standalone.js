// The entry of wellfolded.standalone.js: the element, and the address bar of a saved page.

import "./wellfolded.js";
import { followAddress } from "./lib/address.js";

const saved = globalThis.document?.currentScript?.dataset.savedView;
if (saved !== undefined) followAddress(saved);
