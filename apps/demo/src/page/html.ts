import { escapeUTF8 } from "entities";

/** Markup that is safe to send. Only `html` and `sanitise` make it. */
export interface Html {
  readonly markup: string;
}

type Part = Html | string | number | false | null | undefined | readonly Part[];

/** A template in which every string is escaped, so that text can only ever be text. */
export function html(template: TemplateStringsArray, ...parts: Part[]): Html {
  return { markup: String.raw({ raw: template }, ...parts.map(render)) };
}

function render(part: Part): string {
  if (part === false || part === null || part === undefined) return "";
  if (typeof part !== "object") return escapeUTF8(String(part));
  return "markup" in part ? part.markup : part.map(render).join("");
}
