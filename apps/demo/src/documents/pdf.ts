import { setImmediate } from "node:timers/promises";
import { needRoom } from "./heap.ts";
import { type Extracted, oneLine } from "./visible-html.ts";

/** What programs write as the title when the author gave none. */
const NO_TITLE = /^(?:untitled|unknown|about:blank|\(anonymous\))$|\.(?:docx?|dvi|tex|pdf|odt)$/i;

/** Reads a PDF's title and text with PDF.js. Nothing in it is run, and pictures are not read. */
export async function readPdf(bytes: Uint8Array): Promise<Extracted> {
  // The version of unpdf is pinned, since 1.8 needs Node.js 22.
  const { getDocumentProxy } = await import("unpdf");
  // A copy, since PDF.js takes the memory over and refuses a Buffer.
  const pdf = await getDocumentProxy(new Uint8Array(bytes), {
    verbosity: 0,
    isEvalSupported: false,
  }).catch((error: Error) => {
    const isLocked = error.name === "PasswordException";
    throw new Error(isLocked ? "it needs a password" : `not a readable PDF: ${error.message}`);
  });
  try {
    const pages: string[] = [];
    for (let number = 1; number <= pdf.numPages; number++) {
      const page = await pdf.getPage(number);
      const { items } = await page.getTextContent();
      pages.push(
        items.map((item) => ("str" in item ? item.str + (item.hasEOL ? "\n" : "") : "")).join(""),
      );
      page.cleanup();
      needRoom();
      // PDF.js never yields to the event loop here, and searches would wait for the whole file.
      await setImmediate();
    }
    const text = withoutBreaks(pages.join("\n\n").replaceAll("\0", "").trim());
    if (text === "") throw new Error("the PDF has no text; a scan needs OCR first");
    const { info } = await pdf.getMetadata();
    const title = oneLine(String((info as { Title?: unknown }).Title ?? ""));
    return { title: NO_TITLE.test(title) ? "" : title, text };
  } finally {
    await pdf.loadingTask.destroy();
  }
}

/** Joins the words that were hyphenated at a line's end. One that has its hyphen elsewhere too keeps it. */
function withoutBreaks(text: string): string {
  const compounds = new Set(text.toLowerCase().match(/(?<!\p{L})\p{L}{1,40}-\p{L}{1,40}/gu));
  return text.replace(
    /(?<!\p{L})(\p{L}{1,40}) ?[-\u2010\u00ad]\n(\p{Ll}{1,40})/gu,
    (_, start: string, end: string) =>
      compounds.has(`${start}-${end}`.toLowerCase()) ? `${start}-${end}` : start + end,
  );
}
