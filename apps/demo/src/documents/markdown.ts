import MarkdownIt from "markdown-it";
import { splitFrontMatter } from "./front-matter.ts";
import { needRoom } from "./heap.ts";
import { type Extracted, oneLine, UNSEEN, visibleHtml } from "./visible-html.ts";

/** How much is parsed at once, in characters. A parser's tokens are many times the size of the text. */
const PART_LENGTH = 512 * 1024;

/** The elements whose content HTML takes as it is, up to their closing tag. */
const RAW_TEXT = "script style title textarea xmp iframe noembed noframes plaintext".split(" ");

/** The elements that would swallow what follows them, if they were left open. */
const SWALLOWING = [...new Set([...RAW_TEXT, ...UNSEEN])].join("|");
const SWALLOWING_TAG = new RegExp(`<(/?)(${SWALLOWING})(?![\\w-])`, "gi");
const SELF_CLOSED_TAG = new RegExp(`<(?:${SWALLOWING})(?![\\w-])[^<>]{0,2000}/>`, "gi");

/**
 * The MDX parser's time grows with the square of the emphasis marks and brackets in one block. This
 * sum of squares takes it about a tenth of a second.
 */
const MAX_MDX_WORK = 2000 ** 2;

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
  const html = isQuickMdx(body) ? await mdxToHtml(body) : undefined;
  return titled(title, html ?? markdownToHtml(withoutScript(body)));
}

function titled(title: string, html: string): Extracted {
  const extracted = visibleHtml(html, withoutLeftovers, false);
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
  return escapeUnclosed(parts.join("").replace(SELF_CLOSED_TAG, ""));
}

/** Prose may mention a tag such as `<script>`, which as HTML would swallow the rest of the file. */
function escapeUnclosed(html: string): string {
  const unclosed = new Set<number>();
  /** By name, the places of the tags that are open. */
  const open = new Map<string, number[]>();
  for (const { 1: slash, 2: typed = "", index } of html.matchAll(SWALLOWING_TAG)) {
    const name = typed.toLowerCase();
    const places = open.get(name) ?? [];
    open.set(name, places);
    // After a quote it is in a script's string, as in `document.write('<script>')`.
    if (!slash && places.length > 0 && /['"]/.test(html.charAt(index - 1))) continue;
    if (!slash) places.push(index);
    unclosed.add(index);
    // A closing tag belongs to the nearest opening one, and both stay as they are.
    if (slash && places.length > 0) {
      unclosed.delete(index);
      unclosed.delete(places.pop() as number);
    }
  }
  return html.replace(SWALLOWING_TAG, (tag, _slash, _name, index: number) =>
    unclosed.has(index) ? `&lt;${tag.slice(1)}` : tag,
  );
}

function isQuickMdx(text: string): boolean {
  if (text.length > PART_LENGTH) return false;
  const marksIn = (block: string): number => block.replace(/[^*_[\]]+/g, "").length;
  // A table's rows are parsed one by one, and so are a list's items.
  const blocks = text
    .split(/\n(?:[ \t]*\n|(?=- +\S))/)
    .flatMap((block) => (/^\|.*\n\| *:?-+/.test(block) ? block.split("\n") : block));
  return blocks.reduce((work, block) => work + marksIn(block) ** 2, 0) <= MAX_MDX_WORK;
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
    // Dropped as any other tag is, a line break would join two words.
    const spaced = marked.replace(
      /(^ *(```|~~~)[\s\S]*?^ *\2|`[^`\n]*`)|<br ?\/>/gm,
      (_, code) => code ?? " ",
    );
    return micromark(spaced.replace(/^(#{1,6} .*)\{#[\w-]+\}[ \t]*$/gm, "$1"), {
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
 * Two stars in a power or in a path's pattern are meant.
 */
function withoutLeftovers(text: string): string {
  return text
    .replace(/!\[[^[\]]{0,500}\]\([^()]{0,500}\)/g, "")
    .replace(/(?:\[([^[\]]{0,500}))?\]\([^()]{0,500}\)/g, "$1")
    .replace(/(?<![\w*])\*\*(\w[^*]{0,500})\*\*/g, "$1")
    .replace(/(\w\*\*\w|\/\*\*|\*\*\/)|\*\*(?=\S)|(?<=\S)\*\*/g, "$1")
    .replace(/\{:? ?#[\w-]+ ?\}|(?<!\S):::+\w*/g, "");
}
