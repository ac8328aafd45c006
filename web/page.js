// The script of index.html.

import "./wellfolded.js";
import { followAddress } from "./lib/address.js";

followAddress("");
