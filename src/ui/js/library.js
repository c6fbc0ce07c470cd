// The start of `occurscope.js`.

import { publish } from "./api.js";

const script = document.currentScript;
publish(
  script instanceof HTMLScriptElement && script.src
    ? script.src.replace(/[^/?#]*([?#].*)?$/, "index.html")
    : "index.html",
);
