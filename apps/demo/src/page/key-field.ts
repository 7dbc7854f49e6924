import { type Html, html } from "./html.ts";

/** The API key of a form that writes, on a service that needs one. */
export function keyField(isNeeded: boolean): Html | false {
  return (
    isNeeded &&
    html`<label>API key <input type="password" name="key" required autocomplete="off"></label>`
  );
}
