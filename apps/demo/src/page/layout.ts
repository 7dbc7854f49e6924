import { type Html, html } from "./html.ts";

/** A whole page. Its links are relative, so that it works under any path behind a proxy. */
export function layout(title: string, content: Html): string {
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="assets/icon.svg">
<link rel="stylesheet" href="assets/style.css">
</head>
<body>
<header>
  <a class="brand" href="./">Cached search</a>
</header>
<main>${content}</main>
</body>
</html>
`.markup;
}
