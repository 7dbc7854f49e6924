import { escapeUTF8 } from "entities";
import { Parser } from "htmlparser2";
import { watchRoom } from "./heap.ts";

/** What a file of one document holds. An empty title is left for the file's name to fill. */
export interface Extracted {
  title: string;
  text: string;
  /** The visible elements, with every tag closed. It is not sanitised. */
  html?: string;
}

type Attributes = Record<string, string>;

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

/** The elements whose content a reader does not see. */
export const UNSEEN: ReadonlySet<string> =
  words(`script style template noscript title svg iframe object canvas audio video
  select datalist noembed noframes`);
const BLOCKS = words(`address article aside blockquote br button caption center dd details div dl dt
  fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main nav ol p pre
  section summary table tr ul`);
/** They stand in a line of text, and part the words on either side. */
const SPACED = words("td th img input textarea select svg video audio canvas iframe object");
const CODE = words("code pre kbd samp");
const KEPT_ATTRIBUTES = ["href", "colspan", "rowspan", "start"];

/** The parser's work on each tag grows with the depth. Old pages leave hundreds of tags open. */
const MAX_DEPTH = 5000;

/** The sign that site generators put beside a heading as a link to it. */
const PERMALINK = /\b(?:headerlink|hash-link|header-anchor)\b/;

/**
 * Reads HTML as a browser shows it. The title is the `<title>`, or else the first `<h1>`, or else
 * the first heading.
 *
 * @param tidy Is applied to each run of text outside code.
 * @param isPage False for a part of a page, in which a `<title>` is not the page's.
 */
export function visibleHtml(
  source: string,
  tidy = (text: string): string => text,
  isPage = true,
): Extracted {
  const text: string[] = [];
  const html: string[] = [];
  const titles = { title: "", h1: "", other: "" };
  /** For each open element, whether it and all within it are unseen. */
  const open: { name: string; isUnseen: boolean; isCode: boolean }[] = [];
  let heading: { depth: number; from: number; logo?: string } | undefined;
  let run = "";

  const endRun = (): void => {
    if (run === "") return;
    const { name, isUnseen, isCode } = open.at(-1) ?? {};
    if (isPage && name === "title" && !open.at(-2)?.isUnseen) titles.title ||= oneLine(run);
    if (!isUnseen) {
      const shown = isCode ? run : tidy(run.replace(/\s+/g, " "));
      text.push(shown);
      html.push(escapeUTF8(shown));
    }
    run = "";
  };

  const parser = new Parser({
    ontext(part: string): void {
      run += part;
    },
    onopentag(name: string, attributes: Attributes): void {
      endRun();
      watchRoom();
      if (open.length >= MAX_DEPTH) throw new Error(`elements nested more than ${MAX_DEPTH} deep`);
      const parent = open.at(-1);
      const isUnseen = parent?.isUnseen || isHidden(name, attributes);
      open.push({ name, isUnseen, isCode: parent?.isCode || CODE.has(name) });
      if (isUnseen && !parent?.isUnseen && SPACED.has(name)) text.push(" ");
      if (isUnseen) return;
      text.push(gapAt(name));
      if (/^h[1-6]$/.test(name)) heading ??= { depth: open.length, from: text.length };
      if (name === "img") {
        if (heading && !/badge|shields\.io/.test(attributes.src ?? "")) {
          heading.logo ??= attributes.alt?.replace(/\blogo$/i, "");
        }
        return;
      }
      const kept = KEPT_ATTRIBUTES.filter((key) => attributes[key] !== undefined);
      html.push(
        `<${name}${kept.map((key) => ` ${key}="${escapeUTF8(attributes[key] ?? "")}"`).join("")}>`,
      );
    },
    onclosetag(name: string): void {
      endRun();
      if (heading?.depth === open.length) {
        const shown = oneLine(text.slice(heading.from).join(""));
        // A project's name is often drawn, as the only thing in its first heading.
        titles[name === "h1" ? "h1" : "other"] ||= shown || oneLine(heading.logo ?? "");
        heading = undefined;
      }
      if (open.pop()?.isUnseen !== false || /^(?:img|br|hr)$/.test(name)) return;
      text.push(gapAt(name));
      html.push(`</${name}>`);
    },
  });
  parser.end(source);
  endRun();
  return {
    title: titles.title || titles.h1 || titles.other,
    text: text
      .join("")
      .replace(/\s{2,}/g, (gap) => (gap.includes("\n") ? "\n" : " "))
      .trim(),
    html: html.join(""),
  };
}

function isHidden(name: string, attributes: Attributes): boolean {
  return (
    UNSEEN.has(name) ||
    (attributes.hidden !== undefined && attributes.hidden !== "until-found") ||
    /display\s*:\s*none|visibility\s*:\s*hidden/i.test(attributes.style ?? "") ||
    (name === "a" && PERMALINK.test(attributes.class ?? ""))
  );
}

function gapAt(name: string): string {
  if (BLOCKS.has(name)) return "\n";
  return SPACED.has(name) ? " " : "";
}

/** The text with each run of white space as one space. */
export function oneLine(text: string): string {
  return text.replace(/[\s\u200b]+/g, " ").trim();
}
