import { parse as parseToml } from "smol-toml";
import { parseDocument } from "yaml";

/** In characters. A longer block between two rules is taken for prose. */
const MAX_LENGTH = 64 * 1024;

const YAML_BLOCK = /^---(?:ya?ml)?[ \t]*\n((?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const TOML_BLOCK = /^\+\+\+[ \t]*\n((?:.*\n)*?)\+\+\+[ \t]*(?:\n|$)/;

/** Takes YAML front matter between `---` lines, or TOML between `+++` lines, off a text. */
export function splitFrontMatter(source: string): { title: string; body: string } {
  // A licence's comment may stand above the front matter.
  const text = source.replace(
    /^\s*(?:<!--(?:(?!-->)[\s\S]){0,5000}-->[ \t]*\n\s*(?=---|\+\+\+)|\n)/,
    "",
  );
  const top = text.slice(0, MAX_LENGTH);
  const toml = TOML_BLOCK.exec(top);
  const [whole, block = ""] = toml ?? YAML_BLOCK.exec(top) ?? [];
  if (whole === undefined) return { title: "", body: text };

  const fields = fieldsIn(block, toml !== null) ?? looseFields(block);
  // Two horizontal rules with prose between them.
  if (!fields && !toml && block.trim() !== "") return { title: "", body: text };
  const title = Object.entries(fields ?? {}).find(([key]) => key.toLowerCase() === "title")?.[1];
  const isText = typeof title === "string" || typeof title === "number";
  return { title: isText ? String(title) : "", body: text.slice(whole.length) };
}

function fieldsIn(block: string, isToml: boolean): object | undefined {
  try {
    if (isToml) return parseToml(block);
    // This schema keeps every value as it was typed, so the title 1.10 does not become 1.1.
    const parsed = parseDocument(block, { schema: "failsafe", logLevel: "error" });
    const fields = parsed.errors.length === 0 ? parsed.toJS() : undefined;
    return fields && typeof fields === "object" && !Array.isArray(fields) ? fields : undefined;
  } catch {
    return undefined;
  }
}

/** Front matter that its parser refuses, as `title: Otters: a guide` is, still names a title. */
function looseFields(block: string): object | undefined {
  if (!/^\s*[\w-]+[ \t]*[:=]/.test(block)) return undefined;
  const title = /^title[ \t]*[:=](.*)/im.exec(block)?.[1]?.trim();
  return { title: title?.replace(/^(["'])(.*)\1$/, "$2") };
}
