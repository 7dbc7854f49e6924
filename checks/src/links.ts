import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";

const FENCED = /^ *```.*?^ *```/gms;
/** An inline link or image, a link's definition, or an HTML attribute. */
const TARGET = /(?:\]\(<?|^\[[^\]]+\]: +<?|\b(?:href|src)=")([^\s)">]+)/gm;

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(file: string): string[] {
  const text = readFileSync(file, "utf8").replace(FENCED, "");
  return [...text.matchAll(/^#+ (.*)/gm)]
    .map(([, heading = ""]) => heading.replace(/\]\(.*?\)|[^\p{L}\p{N} _-]/gu, ""))
    .map((words) => words.toLowerCase().replaceAll(" ", "-"))
    .map((slug, i, all) => {
      const earlier = all.slice(0, i).filter((other) => other === slug).length;
      return earlier === 0 ? slug : `${slug}-${earlier}`;
    });
}

/** Every Markdown file under a folder. */
export function pagesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (file) => file.endsWith(".md") && !file.includes("node_modules"),
  );
}

/** The links of some pages that reach no file or heading inside a folder. URLs are not followed. */
export function deadLinks(folder: string, pages: string[] = pagesIn(folder)): string[] {
  return pages.flatMap((page) => {
    const from = join(folder, page);
    const prose = readFileSync(from, "utf8")
      .replace(FENCED, "")
      .replace(/`[^`\n]*`/g, "");
    return [...prose.matchAll(TARGET)]
      .map(([, target = ""]) => target)
      .filter((target) => {
        if (/^[a-z]+:/.test(target)) return false;
        const [path, anchor] = target.split("#").map(decodeURIComponent);
        const file = path ? resolve(dirname(from), path) : from;
        if (relative(folder, file).startsWith("..") || !existsSync(file)) return true;
        return (
          Boolean(anchor) && !(statSync(file).isFile() && anchorsOf(file).includes(`${anchor}`))
        );
      })
      .map((target) => `${page}: ${target}`);
  });
}
