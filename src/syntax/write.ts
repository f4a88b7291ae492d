import { code } from "../source/wording";
import type { EscapeCharacter } from "./nodes";
import { quoteWord } from "./quote";

export interface WriteOptions {
  /** That of the file the line is for. By default the backslash. */
  readonly escape?: EscapeCharacter;
}

function assertOneLine(text: string): void {
  if (/[\r\n]/.test(text)) throw new Error(`A Dockerfile cannot hold the line break in ${JSON.stringify(text)}.`);
}

/** An ENV or LABEL line whose pairs read back as exactly these. */
export function pairsLine(
  keyword: "ENV" | "LABEL",
  pairs: Readonly<Record<string, string>>,
  { escape = "\\" }: WriteOptions = {},
): string {
  const words = Object.entries(pairs).map(([name, value]) => {
    assertOneLine(name + value);
    if (name === "" || name.includes("="))
      throw new Error(`${code(name)} cannot be a name: it is empty or holds \`=\`.`);
    const key = quoteWord(name, escape);
    // Unquoted, such a name would be a flag.
    return `${key.startsWith("--") ? `"${key}"` : key}=${quoteWord(value, escape)}`;
  });
  if (words.length === 0) throw new Error(`${keyword} needs at least one pair.`);
  return `${keyword} ${words.join(" ")}`;
}

export interface FromOptions {
  readonly name?: string;
  readonly platform?: string;
}

/** Variables in the image and the platform stay variables. */
export function fromLine(image: string, { name, platform }: FromOptions = {}): string {
  for (const word of [image, platform ?? "linux"]) {
    assertOneLine(word);
    if (!/^[\w$[][\w./:@+()${}[\]-]*$/.test(word)) throw new Error(`${code(word)} cannot stand in a FROM line.`);
  }
  if (name !== undefined && !/^[a-z][a-z0-9_.-]*$/.test(name))
    throw new Error(`${code(name)} is not a valid stage name.`);
  return ["FROM", platform && `--platform=${platform}`, image, name && `AS ${name}`].filter(Boolean).join(" ");
}
