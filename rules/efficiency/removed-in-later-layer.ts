import {
  baseName,
  code,
  defineRule,
  plural,
  readOptions,
  resolvePath,
  sourceKind,
  type Command,
  type CopyInstruction,
  type Dockerfile,
  type Instruction,
  type Range,
} from "dflint/plugin";
import { removedPaths } from "../shared/commands";
import { onAlpine } from "../shared/examples";

const BULKY = /\.(?:tar|t?gz|t?bz2|t?xz|zst|zip|7z|deb|rpm|apk|whl|jar|war|run|bin|iso)$/;
const SENSITIVE = /id_(?:rsa|ed25519|ecdsa)|\.(?:npmrc|netrc|pem|key|ssh)\b|credentials/;

interface Addition {
  readonly path: string;
  readonly where: Range;
}

export default defineRule({
  id: "removed-in-later-layer",
  category: "efficiency",
  summary: "A RUN removes a file that an earlier instruction added.",
  why: "Layers only hide what is below them. The file is still downloaded with the image, and can still be read from it.",
  examples: {
    bad: onAlpine("COPY app.tgz /tmp/", "RUN tar -xf /tmp/app.tgz -C /opt && rm /tmp/app.tgz"),
    good: onAlpine("RUN --mount=source=app.tgz,target=/tmp/app.tgz tar -xf /tmp/app.tgz -C /opt"),
  },
  supersedes: ["copied-archive"],
  check({ file, report }) {
    if (file.commands("rm").length === 0) return;
    // By each folder above it too, since removing one of those removes the file.
    const added = new Map<string, Addition>();
    for (const instruction of file.stages.flatMap((stage) => (stage.ships ? stage.instructions : []))) {
      const hidden = removals(file, instruction).flatMap(({ path, where }) => {
        const earlier = added.get(path);
        return earlier && added.get(earlier.path) === earlier && added.delete(earlier.path) ? [{ where, earlier }] : [];
      });
      const worst = [SENSITIVE, BULKY, /./]
        .map((kind) => hidden.find(({ earlier }) => kind.test(earlier.path)))
        .find(Boolean);
      if (worst) {
        const { where, earlier } = worst;
        const sensitive = SENSITIVE.test(earlier.path);
        const others = hidden.length > 1 ? ` The same holds for ${plural(hidden.length - 1, "more file")}.` : "";
        report(where, {
          message: `${code(earlier.path)} stays in the layer that added it, so this ${sensitive ? "does not keep it secret" : "makes the image no smaller"}.${others}`,
          help: `Bring it in with \`RUN --mount=type=${sensitive ? "secret" : "bind"}\`, or add and remove it in one RUN.`,
          related: earlier.where,
          relatedLabel: "added here",
          minor: !sensitive && !BULKY.test(earlier.path),
        });
      }
      for (const addition of additions(file, instruction)) {
        for (let path = addition.path; path !== ""; path = path.slice(0, path.lastIndexOf("/")))
          added.set(path, addition);
      }
    }
  },
});

/** Resolves the paths that the commands of a RUN name. After a `cd`, relative ones are not known. */
function pathsIn(
  file: Dockerfile,
  run: Instruction,
  pick: (command: Command) => readonly (Range & { value: string })[],
): Addition[] {
  if (run.keyword !== "RUN") return [];
  let { directory } = file.at(run);
  directory ??= file.at(run).workdir ? undefined : "/";
  return (file.scriptsOf(run)[0]?.commands ?? []).flatMap((command) => {
    if (command.name === "cd") directory = undefined;
    return pick(command).flatMap((where) => {
      const path = resolvePath(directory, where.value.replace(/\/\*$/, ""));
      return path && path !== "/" ? [{ path, where }] : [];
    });
  });
}

function removals(file: Dockerfile, instruction: Instruction): Addition[] {
  return pathsIn(file, instruction, (command) => (command.name === "rm" ? removedPaths(command) : []));
}

function additions(file: Dockerfile, instruction: Instruction): Addition[] {
  if (instruction.keyword === "COPY" || instruction.keyword === "ADD") return copiedPaths(file, instruction);
  const downloads = pathsIn(file, instruction, ({ name, args }) => {
    const names = name === "curl" ? ["-o", "--output"] : name === "wget" ? ["-O", "--output-document"] : undefined;
    const option = names && readOptions(args, names).find(...names);
    return option?.value && option.value !== "-" ? [{ ...option.word, value: option.value }] : [];
  });
  if (downloads.length === 0) return [];
  const gone = pathsIn(file, instruction, (command) => (command.name === "mv" ? command.args : removedPaths(command)));
  return gone.length > 0 ? [] : downloads;
}

function copiedPaths(file: Dockerfile, copy: CopyInstruction): Addition[] {
  const { directory, workdir } = file.at(copy);
  const destination = file.valueOf(copy.destination);
  const target = destination === undefined ? undefined : resolvePath(workdir ? directory : "/", destination);
  if (destination === undefined || target === undefined) return [];
  const intoFolder = /(?:^|\/)\.?$/.test(destination) || target === directory || target === "/tmp";
  return copy.sources.flatMap((where) => {
    const source = file.expand(where).text;
    const name = baseName(source);
    const unpacks = copy.keyword === "ADD" && sourceKind(source) === "local" && /\.t(?:ar|gz|bz2|xz)\b/.test(name);
    const isFile = /\.\w+$/.test(name) && !/[*?]/.test(name) && !unpacks;
    const path = intoFolder && isFile ? resolvePath(target, name) : target;
    return path && path !== "/" ? [{ path, where }] : [];
  });
}
