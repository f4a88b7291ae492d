import { readdirSync, readFileSync, statSync, type Dirent } from "node:fs";
import { dirname, relative, sep } from "node:path";
import { remember } from "../source/collections";
import { decode, readWideText } from "../source/encoding";
import { MAX_FILE_BYTES } from "../source/limits";
import { reasonOf, UsageError } from "./errors";

/** Relative to a folder, with `/` and no `./`. */
export function relativePath(from: string, path: string): string {
  const isInside = path.startsWith(from) && path[from.length] === sep;
  return (isInside ? path.slice(from.length + 1) : relative(from, path)).replaceAll(sep, "/") || ".";
}

export const TOO_LARGE = `it is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MiB`;

/** Refuses what could hang or exhaust the process. `shown` names the file in the error. */
export function readText(path: string, shown: string): string {
  try {
    const stats = statSync(path);
    if (!stats.isFile() && !stats.isDirectory()) throw new Error("it is not a regular file");
    if (stats.size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
    return decode(readFileSync(path));
  } catch (error) {
    throw new UsageError(`Cannot read ${shown}: ${reasonOf(error)}.`);
  }
}

/** For dflint's own files, which may be in UTF-16 or have a byte order mark. */
export function readSettingsText(path: string, shown: string): string {
  const text = readText(path, shown);
  return readWideText(text)?.text ?? text.replace(/^\uFEFF/, "");
}

/** Lists each folder once, however many files and kinds of config are looked up in it. */
export class Folders {
  private readonly listings = new Map<string, Dirent[]>();
  private readonly names = new Map<string, readonly string[]>();

  list(folder: string): readonly string[] {
    return remember(this.names, folder, () => this.entries(folder).map(({ name }) => name));
  }

  /** Empty for a folder that cannot be read. */
  entries(folder: string): Dirent[] {
    return remember(this.listings, folder, () => {
      try {
        return readdirSync(folder, { withFileTypes: true });
      } catch {
        return [];
      }
    });
  }

  /** The next folder to search. There is none above the root of a repository. */
  above(folder: string): string | undefined {
    const parent = dirname(folder);
    return parent === folder || this.list(folder).includes(".git") ? undefined : parent;
  }

  /** The nearest folder, from this one up, that holds the name. */
  nearestWith(folder: string, name: string): string | undefined {
    let each: string | undefined = folder;
    while (each !== undefined && !this.list(each).includes(name)) each = this.above(each);
    return each;
  }
}
