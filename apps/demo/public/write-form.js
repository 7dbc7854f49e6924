import { find } from "./dom.js";

/**
 * Posts a form as JSON, with its `key` field as the API key. A failure is shown in the page's
 * status line, and leaves the form as it was filled in.
 *
 * @param {string} selector
 * @param {string} path
 * @param {(fields: Record<string, FormDataEntryValue>, form: HTMLFormElement, method: string) => void} onDone
 * @param {string} usualMethod A button's value takes its place.
 * @returns {void}
 */
export function postOnSubmit(selector, path, onDone, usualMethod = "POST") {
  const form = /** @type {HTMLFormElement} */ (find(selector));
  const status = find("#status");
  let isSending = false;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isSending) return;
    isSending = true;
    const { key, ...fields } = Object.fromEntries(new FormData(form));
    const method = event.submitter?.getAttribute("value") ?? usualMethod;
    try {
      const reply = await fetch(path, {
        method,
        headers: { "content-type": "application/json", ...(key && { "x-api-key": String(key) }) },
        body: method === "DELETE" ? null : JSON.stringify(fields),
      });
      if (!reply.ok) throw new Error((await reply.json()).error);
      status.classList.remove("problem");
      onDone(fields, form, method);
    } catch (error) {
      status.classList.add("problem");
      status.textContent = `That failed: ${/** @type {Error} */ (error).message}`;
    } finally {
      isSending = false;
    }
  });
}
