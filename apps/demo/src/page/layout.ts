import { type Html, html } from "./html.ts";

/** A whole page. Its links are relative, so that it works under any path behind a proxy. */
export function layout(title: string, content: Html, head?: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="assets/icon.svg">
<link rel="stylesheet" href="assets/style.css">
${head}
</head>
<body>
<header>
  <a class="brand" href="./">Cached search</a>
  <nav aria-label="Site"><a href="./">Search</a> <a href="new-note">Add a note</a> <a href="notes">Notes</a> <a href="live">Live view</a></nav>
</header>
<main>${content}</main>
</body>
</html>
`.markup;
}
