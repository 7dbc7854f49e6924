import { Parser } from "htmlparser2";

const BREAKS = /^(?:jats:)?(?:p|br|div|li|title|sec|h\d)$/;

/** The text of an HTML or JATS fragment, on one line. */
export function htmlText(html: string): string {
  let text = "";
  const breakAt = (name: string): void => {
    if (BREAKS.test(name)) text += " ";
  };
  new Parser({
    onopentagname: breakAt,
    onclosetag: breakAt,
    ontext(part: string): void {
      text += part;
    },
  }).end(html);
  return text.replace(/\s+/g, " ").trim();
}
