import { symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { readPath } from "../src/documents/read-path.ts";
import { folderWith, jsonl } from "./fixture.ts";

const CLEAN = [
  { id: "1", title: "Café €5", text: 'A "crème", then; tea', url: "https://example.org/1" },
  { id: "2", title: "Two", text: "first line\nsecond line" },
];
const CSV = `id,title,text,url
1,Café €5,"A ""crème"", then; tea",https://example.org/1
2,Two,"first line
second line",
`;
const delimited = (delimiter) => CSV.replace(/,(?! )/g, delimiter);

async function read(name, content) {
  const warnings = [];
  const documents = await readPath(join(folderWith({ [name]: content }), name), (line) =>
    warnings.push(line),
  );
  return { documents, warnings };
}

const FORMS = {
  "a.jsonl": jsonl(...CLEAN),
  "a.json": JSON.stringify(CLEAN, null, 2),
  "a.csv": CSV,
  "a.TSV": delimited("\t"),
};
const SAVES = {
  clean: (text) => text,
  "a byte-order mark": (text) => `\uFEFF${text}`,
  "UTF-16LE": (text) => iconv.encode(text, "utf-16le", { addBOM: true }),
  "UTF-16BE with no mark": (text) => iconv.encode(text, "utf-16be"),
  "Windows-1252": (text) => iconv.encode(text, "windows-1252"),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "blank lines": (text) => `\n\n${text}\n \n\n`,
  "capital names": (text) => text.replace(/\b(id|title|text|url)\b/g, (name) => name.toUpperCase()),
  "numeric ids": (text) => text.replace(/"(\d)"/g, "$1"),
};

describe.each(Object.entries(FORMS))("%s", (name, text) => {
  it.each(Object.entries(SAVES))("reads the same with %s", async (_how, save) => {
    expect((await read(name, save(text))).documents).toEqual(CLEAN);
  });
});

it.each([
  ["semicolons", delimited(";")],
  ["a title above the header", `Text\nExported, 2026\n\n${CSV}`],
  ["Excel's separator line", `sep=;\n${delimited(";")}`],
  ["rows of empty cells", `${CSV},,,\n,,,\n`],
  ["a repeated header", CSV.replace("\n2,", "\nid,title,text,url\n2,")],
  ["spaces after the commas", delimited(", ")],
])("reads a table with %s", async (_how, text) => {
  expect((await read("a.csv", text)).documents).toEqual(CLEAN);
});

it("keeps bare quotes in a table", async () => {
  const texts = async (...args) => (await read(...args)).documents.map(({ text }) => text);
  expect(await texts("a.tsv", 'id\ttext\n1\t"Hi" he said\n2\t"open\n')).toEqual([
    '"Hi" he said',
    '"open',
  ]);
  expect(await texts("a.tsv", 'id\ttext\n1\t"open\n2\tb\n3\tis 5"\n')).toEqual([
    '"open',
    "b",
    'is 5"',
  ]);
  expect(await texts("a.csv", 'id,text\n1,a 5" disk\n')).toEqual(['a 5" disk']);
});

it("keeps every digit of a long numeric id", async () => {
  const { documents } = await read("a.jsonl", '{"id": 12345678901234567891, "text": "x"}');
  expect(documents[0].id).toBe("12345678901234567891");
});

it("numbers records that have no id, and says what it does not search", async () => {
  const { documents, warnings } = await read(
    "a.jsonl",
    jsonl({ body: "x", tags: ["a"] }, { title: "y", text: "z", body: "w" }),
  );
  expect(documents).toEqual([
    { id: "1", title: "1", text: "x" },
    { id: "2", title: "y", text: "z" },
  ]);
  expect(warnings).toEqual([expect.stringMatching(/not "tags", "body"$/)]);
});

it.each([
  ["a.jsonl", '{"text":"a"}\n\n{"text": oops}', /a\.jsonl:3: invalid JSON at column 10/],
  ["a.jsonl", '{"text":"a"}\n{"text":"b', /a\.jsonl:2: invalid JSON/],
  ["a.jsonl", '{"text":"a"}\n42', /a\.jsonl:2: expected an object/],
  ["a.jsonl", '{"text":"a"}\n{"name":"b"}', /a\.jsonl:2: no "title" or "text"/],
  [
    "a.jsonl",
    jsonl({ id: 1, text: "a" }, { id: "1", text: "b" }),
    /:2: the id "1" is already used on line 1/,
  ],
  ["a.jsonl", '{"text":["a"]}', /:1: "text" must be text/],
  ["a.jsonl", '{"text":"a","Text":"b"}', /:1: two fields give the text/],
  ["a.json", '[\n{"text":"a"}\n{"text":"b"}]', /a\.json:3: invalid JSON.*comma expected/],
  ["a.json", `[{"text":"a","x":${"[".repeat(1e6)}`, /:1: nested more than 100/],
  ["a.csv", 'id,text\n1,"a\nb"\n2,c,d\n', /a\.csv:4: 3 columns where the header has 2/],
  ["a.csv", "id,title,text\n1,a\n", /a\.csv:2: 2 columns/],
  ["a.csv", 'id,text\n1,a\n2,"b\n3,c\n', /a\.csv:3: a quote is not closed/],
  ["a.csv", 'id,text\n1,5" a\n2,"b\n3,6" c\n', /a\.csv:3: a quote is not closed/],
  ["a.csv", "x,y\n1,2\n", /no header row/],
  [
    "a.txt",
    Buffer.concat([Buffer.from("é\né\n"), Buffer.from([0xe9])]),
    /a\.txt:3: bytes that are not UTF-8/,
  ],
  ["a.txt", "PK\x03\x04\0\0\0", /not a text file/],
  ["a.pdf", "%PDF", /a\.pdf: not a readable PDF/],
  ["a.png", "", /a\.png: the types that are read/],
])("names the place and the cause of a fault in %s (%#)", async (name, content, message) => {
  await expect(read(name, content)).rejects.toThrow(message);
});

it("refuses a file past the size limit without reading it", async () => {
  const file = join(folderWith({ "a.txt": "" }), "a.txt");
  truncateSync(file, 257 * 1024 * 1024);
  await expect(readPath(file, () => {})).rejects.toThrow(/larger than 256 MiB/);
});

it.each([
  ["# Heading\ntext", "Heading"],
  ["---\ntitle: 'Front'\n---\n# Heading", "Front"],
  ["Underlined\n===\n", "Underlined"],
  ["```sh\n# a comment\n```", "a"],
])("finds a Markdown title (%#)", async (text, title) => {
  expect((await read("a.md", text)).documents[0].title).toBe(title);
});

it("reads a folder once through, and reports what it skips", async () => {
  const folder = folderWith({
    "a.jsonl": jsonl({ id: 1, text: "a" }),
    "sub/b.jsonl": jsonl({ id: 1, text: "b" }),
    "sub/c.txt": "c",
    "package.json": '{\n"name": "x"\n}',
    "photo.png": "",
    ".git/d.md": "",
    "node_modules/e.md": "",
  });
  symlinkSync(folder, join(folder, "sub/loop"));
  symlinkSync(join(folder, "missing"), join(folder, "dangling.md"));
  const warnings = [];
  const documents = await readPath(folder, (line) => warnings.push(line));
  expect(documents.map(({ id }) => id)).toEqual(["a.jsonl#1", "sub/b.jsonl#1", "sub/c.txt"]);
  expect(warnings.join()).toMatch(/dangling\.md.*package\.json.*photo\.png/);
});

it.each([
  '{"title": "a",\n "text": "b"}',
  '{ // exported\n"title": "a", "text": "b"\n}',
  '// exported\n[\n{"title": "a", "text": "b"}\n]',
  '// exported\n{"title": "a", "text": "b"}',
])("reads JSON however its lines are broken (%#)", async (text) => {
  expect((await read("a.json", text)).documents).toEqual([{ id: "1", title: "a", text: "b" }]);
});

it("reads a large Windows-1252 file with a single accent", async () => {
  const text = Buffer.from(`${"plain words ".repeat(2e6)}café`, "latin1");
  expect((await read("a.txt", text)).documents[0].text.slice(-10)).toBe("words café");
});
