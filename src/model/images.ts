import { code } from "../source/wording";

export interface ImageReference {
  /** `docker.io` when the name has none. */
  readonly registry: string;
  /** Without the registry, and without `library/` for official images. */
  readonly repository: string;
  readonly tag: string | undefined;
  readonly digest: string | undefined;
}

/** Splits a reference without judging it. */
export function parseImageReference(text: string): ImageReference {
  const [named = "", digest] = cut(text, text.indexOf("@"));
  const colon = named.lastIndexOf(":");
  const [name = "", tag] = cut(named, colon > named.lastIndexOf("/") ? colon : -1);
  const [first = "", rest] = cut(name, name.indexOf("/"));
  const hasRegistry = rest !== undefined && (/[.:A-Z]/.test(first) || first === "localhost");
  const registry = hasRegistry && first !== "index.docker.io" ? first : "docker.io";
  const path = hasRegistry ? rest : name;
  return { registry, repository: registry === "docker.io" ? path.replace(/^library\//, "") : path, tag, digest };
}

function cut(text: string, at: number): string[] {
  return at === -1 ? [text] : [text.slice(0, at), text.slice(at + 1)];
}

const PATH_COMPONENT = /^[a-z0-9]+(?:(?:[._]|__|-+)[a-z0-9]+)*$/;
const HOST_LABEL = /^[a-z0-9](?:[a-z0-9-]*[a-z0-9])?$/i;
const DIGEST_LENGTHS = new Map([
  ["sha256", 64],
  ["sha384", 96],
  ["sha512", 128],
]);
const MAX_REPOSITORY_LENGTH = 255;

/** Why Docker refuses a digest, as the end of a sentence. */
export function digestProblem(digest: string): string | undefined {
  const [algorithm = "", hex] = cut(digest, digest.indexOf(":"));
  const length = DIGEST_LENGTHS.get(algorithm);
  if (!length || hex === undefined) return "a digest starts with sha256:, sha384: or sha512:";
  if (!/^[0-9a-f]*$/.test(hex)) return "a digest has only digits and the lower-case letters a to f";
  return hex.length === length
    ? undefined
    : `a ${algorithm} digest has ${length} digits, and this one has ${hex.length}`;
}

/** Why Docker refuses an image reference, as the end of a sentence. */
export function imageReferenceProblem(text: string): string | undefined {
  if (text === "") return "it is empty";
  if (/^[0-9a-f]{64}$/.test(text)) return "an image id cannot stand for a name";
  if (/^\w+:\/\//.test(text)) return "an image name has no scheme such as https://";
  const { registry, repository, tag, digest } = parseImageReference(text);
  if (repository !== repository.toLowerCase()) return "the name must be in lower case";
  if (repository.length > MAX_REPOSITORY_LENGTH) return `the name is longer than ${MAX_REPOSITORY_LENGTH} characters`;
  const part = repository.split("/").find((component) => !PATH_COMPONENT.test(component));
  if (part !== undefined) return part === "" ? "a part of the name is empty" : `${code(part)} is not a valid name`;
  if (!isRegistry(registry)) return `${code(registry)} is not a valid registry`;
  if (tag === "") return "the tag is empty";
  if (tag !== undefined && !/^\w[\w.-]{0,127}$/.test(tag)) return `${code(tag)} is not a valid tag`;
  return digest === undefined ? undefined : digestProblem(digest);
}

function isRegistry(registry: string): boolean {
  if (registry.length > MAX_REPOSITORY_LENGTH) return false;
  const host = registry.replace(/:\d+$/, "");
  if (/^\[[0-9a-f:]+\]$/i.test(host) || host.split(".").every((label) => HOST_LABEL.test(label))) return true;
  return PATH_COMPONENT.test(registry);
}

export type ImageFamily = "debian" | "alpine" | "rpm" | "busybox" | "windows" | "no-shell" | "unknown";

const DEBIAN_RELEASE =
  /(?:^|[-_.])(?:debian|ubuntu|forky|trixie|bookworm|bullseye|buster|stretch|jessie|resolute|noble|jammy|focal|bionic|xenial)(?![a-z])/;
const RPM_NAME =
  /^(?:fedora|centos|rockylinux|almalinux|oraclelinux|amazonlinux|photon|ubi\d*(?:-minimal|-init)?|leap|tumbleweed)$/;
const RPM_RELEASE =
  /(?:^|[-_.])(?:ubi\d|oracle(?:linux)?|centos|rockylinux|fedora|azurelinux|cbl-mariner|al2023)(?![a-z])/;
const DEBIAN_BY_DEFAULT =
  /^(?:buildpack-deps|node|python|pypy|golang|ruby|rust|php|perl|gcc|postgres|redis|nginx|httpd|haproxy|erlang|elixir|wordpress)$/;

/** What the name tells. With `partial`, variables left holes in it, so a missing variant says nothing. */
export function familyOf({ registry, repository, tag = "" }: ImageReference, partial: boolean): ImageFamily {
  const name = repository.slice(repository.lastIndexOf("/") + 1);
  const official = (registry === "docker.io" && name === repository) || repository.endsWith(`library/${name}`);
  const whole = `${repository}:${tag}`;
  if (/nanoserver|servercore|(?<![a-z])(?:windows|ltsc\d+)(?![a-z])/.test(whole)) return "windows";
  if (official && name === "scratch" && !partial) return "no-shell";
  if (/distroless|chiseled|chainguard\/static/.test(whole))
    return partial || /debug|dev/.test(tag) ? "unknown" : "no-shell";
  if (name === "alpine" || /(?:^|[-_.])alpine(?![a-z])/.test(tag)) return "alpine";
  if (official && name === "busybox") return "busybox";
  if (name === "debian" || name === "ubuntu" || DEBIAN_RELEASE.test(tag)) return "debian";
  if (RPM_NAME.test(name) || RPM_RELEASE.test(tag)) return "rpm";
  return official && !partial && DEBIAN_BY_DEFAULT.test(name) ? "debian" : "unknown";
}

/** The image is known to set no variable but PATH. */
export function definesOnlyPath({ registry, repository }: ImageReference): boolean {
  return registry === "docker.io" && /^(?:scratch|alpine|debian|ubuntu|busybox)$/.test(repository);
}
