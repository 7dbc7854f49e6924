import { join } from "node:path";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { readPath } from "../src/documents/read-path.ts";
import { sanitise } from "../src/page/sanitise.ts";
import { folderWith } from "./fixture.ts";

const read = async (name, content) =>
  (await readPath(join(folderWith({ [name]: content }), name), () => {}))[0];

function pdf(title, text) {
  const stream = `BT /F1 12 Tf 20 100 Td (${text}) Tj ET`;
  const objects = [
    "<</Type/Catalog/Pages 2 0 R>>",
    "<</Type/Pages/Kids[3 0 R]/Count 1>>",
    "<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 200]/Contents 4 0 R/Resources<</Font<</F1 5 0 R>>>>>>",
    `<</Length ${stream.length}>>\nstream\n${stream}\nendstream`,
    "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
    `<</Title(${title})>>`,
  ].map((object, i) => `${i + 1} 0 obj\n${object}\nendobj\n`);
  return `%PDF-1.4\n${objects.join("")}trailer\n<</Root 1 0 R/Info 6 0 R>>\n%%EOF`;
}

it.each([
  ["a.md", "# Otters [![build](b.svg)](ci)"],
  ["a.md", '<h1 align="center">Otters</h1>\n\n## Install'],
  ["a.md", '<h1 align="center">\n<img src="logo.png" alt="Otters logo">\n</h1>\n\n# Install'],
  ["a.md", '+++\ntitle = "Otters"\n[menu]\ntitle = "No"\n+++\n# Other'],
  ["a.md", "\uFEFF---\r\nseo:\r\n  title: No\r\ntitle: >\r\n  Otters\r\n---\r\n# Other"],
  ["a.md", "---\ntitle: Otters\nabout: not: YAML\n---\n"],
  ["a.md", "---\n# a comment\nlayout: page\n---\n# Otters"],
  ["a.md", "---\nSome prose.\n\n---\n# Otters"],
  ["a.md", "```sh\n# no\n```\n<!--\n# no\n-->\n# **`Otters`** {#top} #"],
  ["a.md", "[Otters][home] ![ci][badge]\n---\n\n[home]: /\n[badge]: b.svg"],
  ["a.md", "# Otters\n\nSet <title>My page</title> in the head."],
  ["a.md", "<!-- A licence -->\n\n---\ntitle: Otters\n---\nText"],
  ["a.mdx", 'import X from "x"\n\n# Otters <X a={1} /> {#top}'],
  ["a.html", "<title>\n Otters </title><h1>No</h1>"],
  ["a.htm", '<svg><title>No</title></svg><h1>Otters<a class="headerlink" href="#">¶</a></h1>'],
  ["a.pdf", pdf("Otters", "Text")],
  ["Otters.pdf", pdf("Microsoft Word - draft.doc", "Text")],
])("finds the title of %s (%#)", async (name, content) => {
  expect((await read(name, content)).title).toBe("Otters");
});

it.each([
  ["a.md", "---\na: b\n---\n**They** [hold](x) ![a](b.png)\n_hands_."],
  ["a.md", "<div>\n**They** [hold]({{ site.url }}/x) hands.\n</div>"],
  [
    "a.mdx",
    "export const a = {\n\nb: 1 }\n\n<A b={() => 1}>\n    They **hold** {a.b} hands.\n</A>",
  ],
  ["a.mdx", 'import A from "a";\n\n<!-- loose -->\n\n<A>They hold {/* no */} hands.</A>'],
  ["a.md", '<video src="a.mp4" controls />\n\nThey hold hands.'],
  ["a.md", "<svg><svg></svg><text>no</text></svg>\n\nThey hold hands."],
  ["a.mdx", "<!-- loose -->\n\n<Canvas of={Story} />\n\nThey hold hands."],
  ["a.mdx", "They<br/>hold hands."],
  ["a.html", "<style>a{}</style><script>no</script><p hidden>no<p>They h<b>ol</b>d&#32;hands."],
  ["a.pdf", pdf("", "They hold hands.")],
  ["a.pdf", pdf("", "They ho-) Tj 0 -14 Td (ld hands.")],
  ["a.html", "They<img src=a>hold<select><option>no</select>hands."],
  ["a.md", "<script>document.write('<script>')</script>\n\n<p>**They** **hold** **hand**s.</p>"],
])("gives the plain text of %s (%#)", async (name, content) => {
  expect((await read(name, content)).text).toBe("They hold hands.");
});

it("keeps code as it was typed, and cells and items apart", async () => {
  const { text } = await read("a.md", "`a ** b[0](c)`\n\n|x|y|\n|-|-|\n\n- p\n- q");
  expect(text).toBe("a ** b[0](c)\nx y\np\nq");
});

it("reads on past a tag that Markdown only mentions", async () => {
  const { text } = await read("a.md", "<style>a{}</style>\n\nA <script> or <style> tag.\n\nOtters");
  expect(text).toBe("A <script> or <style> tag.\nOtters");
});

it.each([
  ["Put a <script> first.\n\nOtters\n\n<script>no</script>", "Put a <script> first.\nOtters"],
  ["A <select> has options.\n\nOtters", "A <select> has options.\nOtters"],
  ["2**32 bytes\n\n10\\*\\*6\n\nsrc/**/x.js", "2**32 bytes\n10**6\nsrc/**/x.js"],
])("loses nothing of %j", async (source, text) => {
  expect((await read("a.md", source)).text).toBe(text);
});

it("reads MDX that is thick with emphasis marks as Markdown, which keeps an expression", async () => {
  const { text } = await read("a.mdx", `${"-x *a_ *a_ *a_\n".repeat(5000)}\n\n{last}`);
  expect(text.slice(-6)).toBe("{last}");
});

it("reads HTML in the encoding that it declares", async () => {
  const page = iconv.encode('<meta charset="windows-1251"><p>Выдры', "windows-1251");
  expect((await read("a.html", page)).text).toBe("Выдры");
});

it("reads long Markdown to its end", async () => {
  const { text } = await read("a.md", `${`${"word ".repeat(199)}**end**\n\n`.repeat(600)}last`);
  expect(text).toBe(`${`${"word ".repeat(199)}end\n`.repeat(600)}last`);
});

it.each([
  ["a.pdf", pdf("Scan", ""), /a\.pdf: the PDF has no text/],
  ["a.html", "<div>".repeat(1e5), /a\.html: elements nested more than 5000/],
  ["a.txt", Buffer.from([0x1f, 0x8b, 8, 1, 2, 3, 0xfe]), /not a text file/],
])("says why it cannot read %s", async (name, content, message) => {
  await expect(read(name, content)).rejects.toThrow(message);
});

it.each([
  ['<p onclick="x()" style="a:b">a</p><img src=x onerror=x()>', "<p>a</p>"],
  ['<a href=" jaVa&#9;script:x()//a.md">a</a><a href="data:text/html,a">b</a>', "<a>a</a><a>b</a>"],
  ['<form action="/x"><button>a</button></form><meta http-equiv="refresh"><base href="/">', "a"],
  [
    '<a href="https://a.org/?b&amp;c=&quot;">a</a>',
    '<a href="https://a.org/?b&amp;c=&quot;">a</a>',
  ],
  ['<a href="../b%20c.md#d">a</a>', '<a href="document?collection=c&amp;id=b+c.md">a</a>'],
])("sanitises %s", (markup, safe) => {
  expect(sanitise(markup, "c", "sub/a.md").markup).toBe(safe);
});
