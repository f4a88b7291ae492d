import { code } from "../source/wording";

export interface Port {
  readonly first: number;
  readonly last: number;
  /** As written; `tcp` when there is none. */
  readonly protocol: string;
  /** The `ip:port:` before the container's port, which only `docker run` uses. */
  readonly hostPart: string;
  /** Why Docker refuses it, as the end of a sentence. */
  readonly problem: string | undefined;
}

const MAX_PORT = 65_535;
const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)(?:\.(?!$)|$)){4}$/;
const IPV6 = /^\[?[0-9a-f]{0,4}(?::[0-9a-f.]{0,15}){2,7}\]?$/i;

type PortRange = Pick<Port, "first" | "last" | "problem">;

function parseRange(text: string): PortRange {
  const match = /^(\+?\d+)(?:-(\+?\d+))?$/.exec(text);
  const first = Number(match?.[1]);
  const last = Number(match?.[2] ?? first);
  if (!match) return { first, last, problem: "a port is a number, or a range such as 8000-8010" };
  if (Math.max(first, last) > MAX_PORT) return { first, last, problem: `ports go up to ${MAX_PORT}` };
  return { first, last, problem: last < first ? "the range ends below its start" : undefined };
}

/** Reads one expanded word of EXPOSE. */
export function parsePort(text: string): Port {
  const parts = text.split(":");
  const container = parts.pop() ?? "";
  const host = parts.pop() ?? "";
  const address = parts.join(":");
  const [ports = "", ...afterSlash] = container.split("/");
  const protocol = afterSlash.join("/") || "tcp";
  const range = parseRange(ports);
  const protocolProblem = /^(?:tcp|udp|sctp)$/i.test(protocol)
    ? undefined
    : `${code(protocol)} is not tcp, udp or sctp`;
  const problem = range.problem ?? protocolProblem ?? hostProblem(address, host, range);
  const hostPart = address === "" && host === "" ? "" : text.slice(0, -container.length);
  return { first: range.first, last: range.last, protocol, hostPart, problem };
}

function hostProblem(address: string, host: string, container: PortRange): string | undefined {
  if (address !== "" && !IPV4.test(address) && !IPV6.test(address)) return `${code(address)} is not an IP address`;
  if (host === "") return undefined;
  const { first, last, problem } = parseRange(host);
  const width = container.last - container.first;
  return problem ?? (width > 0 && width !== last - first ? "the two ranges differ in length" : undefined);
}
