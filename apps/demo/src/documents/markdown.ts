import MarkdownIt from "markdown-it";
import { splitFrontMatter } from "./front-matter.ts";
import { needRoom } from "./heap.ts";
import { type Extracted, oneLine, visibleHtml } from "./visible-html.ts";

/** How much is parsed at once, in characters. A parser's tokens are many times the size of the text. */
const PART_LENGTH = 512 * 1024;

/** The elements whose content HTML takes as it is, up to their closing tag. */
const RAW_TEXT_TAG =
  /<(\/?)(script|style|title|textarea|xmp|iframe|noembed|noframes|plaintext)\b/gi;

const parser = new MarkdownIt({ html: true });
// A refused link would stay in the text as typed. The page's sanitiser decides what is linked.
parser.validateLink = () => true;

/** Reads Markdown. The front matter's title comes before any heading. */
export function readMarkdown(source: string): Extracted {
  const { title, body } = splitFrontMatter(source);
  return titled(title, markdownToHtml(body));
}

/** Reads MDX without its imports, exports, expressions and JSX tags. None of them is run. */
export async function readMdx(source: string): Promise<Extracted> {
  const { title, body } = splitFrontMatter(source);
  const html = body.length <= PART_LENGTH ? await mdxToHtml(body) : undefined;
  return titled(title, html ?? markdownToHtml(withoutScript(body)));
}

function titled(title: string, html: string): Extracted {
  const extracted = visibleHtml(html, withoutLeftovers);
  return { ...extracted, title: oneLine(title) || extracted.title };
}

function markdownToHtml(text: string): string {
  const parts: string[] = [];
  // It carries link definitions on to the later parts.
  const environment = {};
  for (let start = 0; start < text.length; ) {
    let part = text.slice(start, start + PART_LENGTH);
    if (start + part.length < text.length) {
      const cuts = ["\n#", "\n\n", "\n", " "].map((gap) => part.lastIndexOf(gap) + 1);
      part = part.slice(
        0,
        cuts.find((cut) => cut > PART_LENGTH / 2),
      );
    }
    needRoom();
    parts.push(parser.render(part, environment));
    start += part.length;
  }
  return escapeUnclosed(parts.join(""));
}

/** Prose may mention a tag such as `<script>`, which as HTML would swallow the rest of the file. */
function escapeUnclosed(html: string): string {
  const lastClose = new Map<string, number>();
  for (const { 1: slash, 2: name = "", index } of html.matchAll(RAW_TEXT_TAG)) {
    if (slash) lastClose.set(name.toLowerCase(), index);
  }
  return html.replace(RAW_TEXT_TAG, (tag, _slash, name: string, index: number) =>
    index > (lastClose.get(name.toLowerCase()) ?? -1) ? `&lt;${tag.slice(1)}` : tag,
  );
}

/** `undefined` for what strict MDX refuses, such as the HTML comments that Docusaurus allows. */
async function mdxToHtml(text: string): Promise<string | undefined> {
  const [{ micromark }, { mdxjs }, { gfmTable, gfmTableHtml }] = await Promise.all([
    import("micromark"),
    import("micromark-extension-mdxjs"),
    import("micromark-extension-gfm-table"),
  ]);
  try {
    // A heading in JSX would lose its tags, and the document its title.
    const marked = text.replace(/^<h1\b[^>\n]*>(.*)<\/h1>[ \t]*$/m, "# $1");
    return micromark(marked.replace(/^(#{1,6} .*)\{#[\w-]+\}[ \t]*$/gm, "$1"), {
      extensions: [mdxjs(), gfmTable()],
      htmlExtensions: [gfmTableHtml()],
    });
  } catch {
    return undefined;
  }
}

/** Drops the paragraphs that are imports or exports, and the comments, outside code blocks. */
function withoutScript(text: string): string {
  return text.replace(
    /(^```[\s\S]*?^```)|^(?:import|export) [\s\S]*?(?=\n\n|(?![\s\S]))|\{\/\*[\s\S]{0,2000}?\*\/\}/gm,
    "$1",
  );
}

/**
 * Site generators add to Markdown, and a plain parser leaves those parts as typed: a link to
 * `{{ site.url }}`, emphasis inside an HTML block, a heading's `{#anchor}`, a `:::note` fence.
 */
function withoutLeftovers(text: string): string {
  return text
    .replace(/!\[[^[\]]{0,500}\]\([^()]{0,500}\)/g, "")
    .replace(/(?:\[([^[\]]{0,500}))?\]\([^()]{0,500}\)/g, "$1")
    .replace(/\*\*(?=\S)|(?<=\S)\*\*|\{:? ?#[\w-]+ ?\}|(?<!\S):::+\w*/g, "");
}
