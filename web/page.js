// The script of index.html: defines the element and keeps its settings in the URL.

import "./wellfolded.js";
import { followAddress } from "./lib/address.js";

followAddress("");
