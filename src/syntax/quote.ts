import type { EscapeCharacter } from "./nodes";
import { tryParseWord, WordError, type WordPart } from "./word-parts";

/** The text with what is special between double quotes escaped. */
function escapeInQuotes(text: string, escape: EscapeCharacter): string {
  return text.replace(escape === "\\" ? /["$\\]/g : /["$`]/g, (character) => escape + character);
}

/** A word that Docker reads back as exactly `value`, quoted only if it must be. */
export function quoteWord(value: string, escape: EscapeCharacter): string {
  return /^[\w./:@%+,=-]+$/.test(value) ? value : `"${escapeInQuotes(value, escape)}"`;
}

/** A word as one double-quoted string that expands to the same value. Nothing when it is malformed. */
export function doubleQuoted(word: string, escape: EscapeCharacter): string | undefined {
  const parts = tryParseWord(word, { escape });
  if (parts instanceof WordError) return undefined;
  const flat = parts.flatMap((part) => (part.kind === "quoted" ? part.parts : [part]));
  const write = (part: WordPart, index: number): string => {
    if (part.kind === "bare" || part.kind === "protected") return escapeInQuotes(part.value, escape);
    const written = word.slice(part.start, part.end);
    // Without the quote that stood after it, `$a` could run into the next letter.
    const lostQuote = part.kind === "variable" && !written.startsWith("${") && /["'\\`]/.test(word[part.end] ?? "");
    return lostQuote && index < flat.length - 1 ? `\${${written.slice(1)}}` : written;
  };
  return `"${flat.map(write).join("")}"`;
}

/** The JSON form of an argument list. */
export function jsonForm(elements: readonly string[]): string {
  return `[${elements.map((element) => JSON.stringify(element)).join(", ")}]`;
}
