// The entry point of wellfolded.standalone.js. It defines the element, and in a saved page it also
// keeps the settings in the URL.

import "./wellfolded.js";
import { followAddress } from "./lib/address.js";

const saved = globalThis.document?.currentScript?.dataset.savedView;
if (saved !== undefined) followAddress(saved);
