import type { Rule } from "dflint/plugin";
import { buildRules } from "./build";
import { correctnessRules } from "./correctness";
import { deprecationRules } from "./deprecation";
import { efficiencyRules } from "./efficiency";
import { reproducibilityRules } from "./reproducibility";
import { securityRules } from "./security";
import { styleRules } from "./style";

export const builtInRules: readonly Rule[] = [
  ...buildRules,
  ...correctnessRules,
  ...securityRules,
  ...deprecationRules,
  ...efficiencyRules,
  ...reproducibilityRules,
  ...styleRules,
];
