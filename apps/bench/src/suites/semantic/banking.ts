import { isUtf8 } from "node:buffer";
import { hash } from "node:crypto";
import { mkdir, readFile, rename, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Embedder } from "@cache/semantic";
import { transformersEmbedder } from "@cache/semantic/transformers";
import { parse } from "csv-parse/sync";
import type { Bench } from "../../harness/bench.ts";
import { DIMENSIONS, rowsOf, wordEmbedder } from "./vectors.ts";

/** A customer's question, with its intent as the label. */
export interface Question {
  text: string;
  label: string;
  vector: Float32Array;
}

const VECTOR_DIR = fileURLToPath(new URL("../../../node_modules/.cache/vectors", import.meta.url));

/** Texts in one file of vectors. An interrupted run loses one file's work at most. */
const CHUNK = 1000;

/** Banking77's questions with their vectors. */
export async function loadBanking(bench: Bench): Promise<Record<"train" | "test", Question[]>> {
  const load = async (name: string): Promise<Question[]> =>
    withVectors(bench, await readQuestions(bench.dataPath(`banking77/${name}.csv`)));
  return { train: await load("train"), test: await load("test") };
}

/** Adds MiniLM's vectors, which are computed once and kept. */
export async function withVectors(
  bench: Bench,
  rows: Omit<Question, "vector">[],
): Promise<Question[]> {
  const model = transformersEmbedder({ threads: 1 });
  bench.defer(() => model.close());
  const embedder = bench.size<Embedder>(model, wordEmbedder);
  const dir = bench.size(VECTOR_DIR, await bench.tempDir());
  const vectors: Float32Array[] = [];
  for (let start = 0; start < rows.length; start += CHUNK) {
    const texts = rows.slice(start, start + CHUNK).map((row) => row.text);
    vectors.push(...rowsOf(await embedOnce(embedder, texts, dir)));
  }
  return rows.map((row, i) => ({ ...row, vector: vectors[i] as Float32Array }));
}

/** The model refuses characters that it does not know, so other data sets are cut down to these. */
export function isAscii({ text }: { text: string }): boolean {
  return /^[ -~]+$/.test(text);
}

/** Reads a CSV file with the columns `text` and `category`. */
export async function readQuestions(path: string): Promise<Omit<Question, "vector">[]> {
  const bytes = await readFile(path);
  const utf16 = bytes[0] === 0xff && bytes[1] === 0xfe;
  if (!utf16 && !isUtf8(bytes)) throw new Error(`${path} must be saved as UTF-8`);
  const content = new TextDecoder(utf16 ? "utf-16le" : "utf-8").decode(bytes);
  const rows = parse<Record<string, string>>(content, {
    delimiter: /[,;\t]/.exec(content)?.[0] ?? ",",
    columns: (names) => names.map((name) => name.toLowerCase()),
    record_delimiter: ["\r\n", "\n", "\r"],
    skip_empty_lines: true,
    skip_records_with_empty_values: true,
    trim: true,
  });
  if (rows.length === 0) throw new Error(`${path} has no questions`);
  return rows.map(({ text, category }, i) => {
    if (text && category) return { text, label: category };
    throw new Error(`${path}, record ${i + 1}: expected a text and a category`);
  });
}

/** The texts' vectors end to end, from a file named after the embedder and the texts if it is whole. */
export async function embedOnce(
  embedder: Embedder,
  texts: string[],
  dir: string,
): Promise<Float32Array> {
  const path = join(dir, `${hash("sha256", JSON.stringify([embedder.id, texts]))}.f32`);
  const vectors = new Float32Array(texts.length * DIMENSIONS);
  const kept = await readFile(path).catch(() => undefined);
  if (kept?.length === vectors.byteLength) {
    new Uint8Array(vectors.buffer).set(kept);
    return vectors;
  }
  console.error(`Embedding ${texts.length} questions, once...`);
  for (const [i, vector] of (await embedder.embed(texts)).entries()) {
    vectors.set(vector, i * DIMENSIONS);
  }
  await mkdir(dir, { recursive: true });
  await writeFile(`${path}.${process.pid}`, vectors);
  await rename(`${path}.${process.pid}`, path);
  return vectors;
}
