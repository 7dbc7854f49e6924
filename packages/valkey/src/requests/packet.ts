import type { Arguments } from "./request.ts";

/** Commands in RESP, for one write to a socket. */
export class Packet {
  /** The text and the bytes before `#text`, in turn. */
  #parts: (string | Uint8Array)[] = [];
  #partBytes = 0;
  #text = "";

  /** Its bytes, counting the last text at one for each code unit. */
  get size(): number {
    return this.#partBytes + this.#text.length;
  }

  /** Adds a command. If that is too large for a string, it throws and adds nothing. */
  add(args: Arguments): this {
    const kept = this.#parts.length;
    let text = `${this.#text}*${args.length}\r\n`;
    let bytes = 0;
    try {
      for (const arg of args) {
        if (typeof arg === "string") {
          text += `$${Buffer.byteLength(arg)}\r\n${arg}\r\n`;
        } else {
          text += `$${arg.length}\r\n`;
          this.#parts.push(text, arg);
          bytes += Buffer.byteLength(text) + arg.length;
          text = "\r\n";
        }
      }
    } catch (error) {
      this.#parts.length = kept;
      throw error;
    }
    this.#partBytes += bytes;
    this.#text = text;
    return this;
  }

  /** All that was added. It is then empty. */
  take(): string | Buffer {
    const parts = this.#parts;
    const text = this.#text;
    this.#text = "";
    if (parts.length === 0) return text;
    const length = this.#partBytes + Buffer.byteLength(text);
    this.#parts = [];
    this.#partBytes = 0;
    const bytes = Buffer.allocUnsafe(length);
    let at = 0;
    for (const part of parts) {
      if (typeof part === "string") at += bytes.write(part, at);
      else {
        bytes.set(part, at);
        at += part.length;
      }
    }
    bytes.write(text, at);
    return bytes;
  }
}
