import { element, find } from "./dom.js";

const input = /** @type {HTMLInputElement} */ (find("input[name=q]"));

input.addEventListener("input", async () => {
  const q = input.value;
  const reply = await fetch(`autocompleter?${new URLSearchParams({ q })}`).catch(() => undefined);
  /** @type {[string, string[]]} */
  const [, queries] = reply?.ok ? await reply.json() : [q, []];
  // Replies can overtake each other.
  if (input.value !== q) return;
  find("#suggestions").replaceChildren(...queries.map((value) => element("option", { value })));
});
