import type { Rule } from "dflint/plugin";
import aptRecommends from "./apt-recommends";
import copiedArchive from "./copied-archive";
import copyBeforeInstall from "./copy-before-install";
import copyWholeStage from "./copy-whole-stage";
import packageCache from "./package-cache";
import removedInLaterLayer from "./removed-in-later-layer";
import unusedArg from "./unused-arg";
import unusedStage from "./unused-stage";
import useraddLargeUid from "./useradd-large-uid";

export const efficiencyRules: readonly Rule[] = [
  aptRecommends,
  copiedArchive,
  copyBeforeInstall,
  copyWholeStage,
  ...packageCache,
  removedInLaterLayer,
  unusedArg,
  unusedStage,
  useraddLargeUid,
];
