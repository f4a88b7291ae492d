import type { Rule } from "dflint/plugin";
import addInsteadOfCopy from "./add-instead-of-copy";
import aptInsteadOfAptGet from "./apt-instead-of-apt-get";
import backtickSubstitution from "./backtick-substitution";
import cdInRun from "./cd-in-run";
import consecutiveRun from "./consecutive-run";
import curlAndWget from "./curl-and-wget";
import definitionDescription from "./definition-description";
import directiveCasing from "./directive-casing";
import exposeProtocolCasing from "./expose-protocol-casing";
import fromAsCasing from "./from-as-casing";
import hadolintIgnoreComment from "./hadolint-ignore-comment";
import instructionCasing from "./instruction-casing";
import invalidLabelKey from "./invalid-label-key";
import missingHealthcheck from "./missing-healthcheck";
import redundantTargetPlatform from "./redundant-target-platform";
import relinkedShell from "./relinked-shell";
import shellFormHealthcheck from "./shell-form-healthcheck";
import stageNameCasing from "./stage-name-casing";
import wgetProgress from "./wget-progress";

export const styleRules: readonly Rule[] = [
  addInsteadOfCopy,
  aptInsteadOfAptGet,
  backtickSubstitution,
  cdInRun,
  consecutiveRun,
  curlAndWget,
  definitionDescription,
  directiveCasing,
  exposeProtocolCasing,
  fromAsCasing,
  hadolintIgnoreComment,
  instructionCasing,
  invalidLabelKey,
  missingHealthcheck,
  redundantTargetPlatform,
  relinkedShell,
  shellFormHealthcheck,
  stageNameCasing,
  wgetProgress,
];
