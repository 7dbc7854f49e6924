import { element, find } from "./dom.js";
import { postOnSubmit } from "./write-form.js";

postOnSubmit("#note", "documents", ({ title }, form) => {
  const href = `search?${new URLSearchParams({ q: String(title).slice(0, 200) })}`;
  find("#status").replaceChildren("Saved. ", element("a", { href }, `Search for ${title}`));
  for (const name of ["title", "text", "url"]) {
    /** @type {HTMLInputElement} */ (form.elements.namedItem(name)).value = "";
  }
});
