// A byte that is not UTF-8 becomes the lone surrogate U+DC00 + byte, so that it can be written back unchanged.
const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTES = /([\udc80-\udcff]+)/u;
const UTF8_RUN_OR_BYTE =
  /((?:[\xc2-\xdf][\x80-\xbf]|\xe0[\xa0-\xbf][\x80-\xbf]|[\xe1-\xec\xee\xef][\x80-\xbf]{2}|\xed[\x80-\x9f][\x80-\xbf]|\xf0[\x90-\xbf][\x80-\xbf]{2}|[\xf1-\xf3][\x80-\xbf]{3}|\xf4[\x80-\x8f][\x80-\xbf]{2}){1,1000})|[\x80-\xff]/g;

/** Never fails, and `encode` gives the same bytes back. A byte order mark stays in the text. */
export function decode(bytes: Buffer): string {
  const text = bytes.toString("utf8");
  if (!text.includes("\uFFFD")) return text;
  return bytes
    .toString("latin1")
    .replace(UTF8_RUN_OR_BYTE, (byte, run?: string) =>
      run ? Buffer.from(run, "latin1").toString("utf8") : String.fromCharCode(ESCAPE_BASE + byte.charCodeAt(0)),
    );
}

export function encode(text: string): Buffer {
  if (text.isWellFormed()) return Buffer.from(text, "utf8");
  const chunks = text.split(ESCAPED_BYTES);
  // Latin-1 keeps the low byte of each code unit, which is the byte that was escaped.
  return Buffer.concat(chunks.map((chunk, index) => Buffer.from(chunk, index % 2 === 1 ? "latin1" : "utf8")));
}

export interface WideText {
  readonly encoding: "UTF-16" | "UTF-32";
  readonly text: string;
}

/** The real text of a file that was saved in UTF-16 or UTF-32, with or without a byte order mark. */
export function readWideText(decoded: string): WideText | undefined {
  if (!decoded.slice(0, 6).includes("\0")) return undefined;
  const bytes = encode(decoded);
  const head = bytes.toString("latin1", 0, 8);
  const result = (encoding: WideText["encoding"], text: string): WideText | undefined =>
    text.includes("\0") ? undefined : { encoding, text: text.replace(/^\uFEFF/, "") };
  if (bytes.length % 4 === 0 && /^(?:\xff\xfe\0\0|\0\0\xfe\xff)/.test(head)) {
    const littleEndian = head.startsWith("\xff") ? bytes : bytes.swap32();
    const points = Array.from({ length: bytes.length / 4 }, (_, index) => littleEndian.readUInt32LE(index * 4));
    return result("UTF-32", points.map((point) => String.fromCodePoint(Math.min(point, 0x10ffff))).join(""));
  }
  if (bytes.length % 2 === 1) return undefined;
  if (/^(?:\xff\xfe|(?:[\t-~]\0){2})/.test(head)) return result("UTF-16", bytes.toString("utf16le"));
  if (/^(?:\xfe\xff|(?:\0[\t-~]){2})/.test(head)) return result("UTF-16", bytes.swap16().toString("utf16le"));
  return undefined;
}

/** A stray NUL does not make a Dockerfile binary: Docker reads it. */
export function isBinary(decoded: string): boolean {
  const head = decoded.slice(0, 8000);
  return head.includes("\0") && !/^FROM[ \t]/im.test(head) && !readWideText(decoded);
}
