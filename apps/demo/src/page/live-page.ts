import { type Html, html } from "./html.ts";
import { keyField } from "./key-field.ts";
import { layout } from "./layout.ts";

/** The frame of the live view. `assets/live.js` fills it from `/stats`. */
export function livePage(needsKey: boolean): string {
  return layout(
    "Live view - Cached search",
    html`<div class="heading">
  <h1>Live view</h1>
  <form id="replay" class="inline">${keyField(needsKey)}<button>Replay sample traffic</button></form>
</div>
<p id="status" class="quiet" role="status">Sample traffic goes to the local collections only.</p>
<noscript><p class="problem">The live view needs JavaScript. Its figures are at <a href="stats">/stats</a>.</p></noscript>
<div class="panels">
  ${panel("ratio", "Hit ratio by stage")}
  ${panel("latency", "Mean time by the stage that answered")}
  ${panel("stages", "Stages since the start")}
  ${panel("engines", "Engines")}
  ${panel("adaptive", "Query vectors: the adaptive cache")}
  ${panel("disk", "Disk budget")}
  ${panel("valkey", "Valkey")}
</div>`,
    html`<link rel="stylesheet" href="assets/uplot.css">
<script type="module" src="assets/live.js"></script>`,
  );
}

function panel(id: string, title: string): Html {
  return html`<section aria-labelledby="${id}-title"><h2 id="${id}-title">${title}</h2><div id="${id}"></div></section>`;
}
