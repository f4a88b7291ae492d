import { lstatSync, statSync, type Stats } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { relativePath } from "../config/disk";
import { reasonOf } from "../config/errors";
import type { ConfigResolver } from "../config/resolver";
import { compareText } from "../source/collections";
import { hasDockerfileName } from "./names";

export interface Target {
  readonly absolute: string;
  /** As reports show it. */
  readonly path: string;
  /** The user named it, or a glob that matches it, and so is told when it is skipped. */
  readonly named: boolean;
}

export interface Search {
  /** In the order of their paths. */
  readonly targets: readonly Target[];
  readonly problems: readonly string[];
}

const WALK_OPTIONS = {
  dot: true,
  gitignore: true,
  ignore: ["**/.git/**", "**/node_modules/**"],
  // Links to folders are not followed, so a cycle cannot trap the walk.
  followSymbolicLinks: false,
  onlyFiles: false,
  expandDirectories: false,
  suppressErrors: true,
};

function statOrNothing(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** Expands files, folders and globs. A path that exists is never read as a glob. */
export async function findTargets(inputs: readonly string[], cwd: string, resolver: ConfigResolver): Promise<Search> {
  const found = new Map<string, boolean>();
  const problems: string[] = [];

  const add = async (absolute: string): Promise<void> => {
    if (!statOrNothing(absolute)?.isDirectory()) found.set(absolute, true);
    else for (const path of await walk(absolute, resolver)) found.set(path, found.get(path) ?? false);
  };

  for (const input of inputs) {
    const absolute = resolve(cwd, input);
    const reason = whyMissing(absolute);
    if (reason === undefined) await add(absolute);
    else if (!/[*?[{]/.test(input)) problems.push(`Cannot read ${input}: ${reason}.`);
    else {
      const matches = await expandGlob(input, cwd);
      if (matches.length === 0) problems.push(`No file matches ${input}.`);
      for (const match of matches) await add(match);
    }
  }
  const targets = [...found].map(([absolute, named]) => ({ absolute, named, path: relativePath(cwd, absolute) }));
  return { targets: targets.sort((a, b) => compareText(a.path, b.path)), problems };
}

function whyMissing(path: string): string | undefined {
  try {
    statSync(path);
    return undefined;
  } catch (error) {
    const dangles = (error as NodeJS.ErrnoException).code === "ENOENT" && lstatSync(path, { throwIfNoEntry: false });
    return dangles ? "it is a link to a file that does not exist" : reasonOf(error);
  }
}

async function expandGlob(pattern: string, cwd: string): Promise<string[]> {
  const { globby } = await import("globby");
  const matches = await globby(sep === "\\" ? pattern.replaceAll("\\", "/") : pattern, { ...WALK_OPTIONS, cwd });
  return matches.map((match) => resolve(cwd, match)).filter((path) => statOrNothing(path));
}

async function walk(folder: string, resolver: ConfigResolver): Promise<string[]> {
  const { globby } = await import("globby");
  const paths: string[] = [];
  for (const { path: relative, dirent } of await globby("**", { ...WALK_OPTIONS, cwd: folder, objectMode: true })) {
    if (dirent.isDirectory()) continue;
    const path = join(folder, relative);
    const isCandidate = hasDockerfileName(basename(path));
    // A broken config matters only where there is something to lint, and is then reported for that file.
    const project = await resolver.projectIn(dirname(path)).catch(() => undefined);
    const isWanted = (project?.lists(path) ?? isCandidate) && !project?.ignores(path);
    if (isWanted && (dirent.isFile() || statOrNothing(path)?.isFile())) paths.push(path);
  }
  return paths;
}
