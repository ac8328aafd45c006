// The script of index.html: defines the element, keeps its settings in the URL, and offers the editor of lessons.

import "./wellfolded.js";
import { followAddress } from "./lib/address.js";
import { offerLessons } from "./lib/lessons/editor.js";

followAddress("");
offerLessons();
