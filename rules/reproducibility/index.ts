import type { Rule } from "dflint/plugin";
import imageTags from "./image-tags";
import pinVersions from "./pin-versions";
import zypperDistUpgrade from "./zypper-dist-upgrade";

export const reproducibilityRules: readonly Rule[] = [...imageTags, ...pinVersions, zypperDistUpgrade];
