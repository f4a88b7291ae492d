import { readdirSync } from "node:fs";
import { join } from "node:path";

/** The files named exactly Dockerfile below a folder, which every tool agrees are Dockerfiles. */
export function findDockerfiles(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((path) => /(^|[\\/])Dockerfile$/.test(path))
    .sort()
    .map((path) => join(folder, path));
}
