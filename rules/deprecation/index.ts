import type { Rule } from "dflint/plugin";
import deprecatedMaintainer from "./deprecated-maintainer";
import emptyContinuationLine from "./empty-continuation-line";
import legacyKeyValue from "./legacy-key-value";

export const deprecationRules: readonly Rule[] = [deprecatedMaintainer, emptyContinuationLine, legacyKeyValue];
