import type { Rule } from "dflint/plugin";
import badSubstitution from "./bad-substitution";
import copyFromSelf from "./copy-from-self";
import indentedHeredocTerminator from "./indented-heredoc-terminator";
import invalidArguments from "./invalid-arguments";
import invalidDirective from "./invalid-directive";
import invalidEncoding from "./invalid-encoding";
import invalidFlag from "./invalid-flag";
import invalidFlagValue from "./invalid-flag-value";
import invalidHealthcheck from "./invalid-healthcheck";
import invalidImageReference from "./invalid-image-reference";
import invalidMount from "./invalid-mount";
import invalidOnbuild from "./invalid-onbuild";
import invalidPath from "./invalid-path";
import invalidPort from "./invalid-port";
import invalidSignal from "./invalid-signal";
import invalidStageName from "./invalid-stage-name";
import invalidStageReference from "./invalid-stage-reference";
import lineTooLong from "./line-too-long";
import missingFrom from "./missing-from";
import shellNotJson from "./shell-not-json";
import unbalancedQuote from "./unbalanced-quote";
import unknownInstruction from "./unknown-instruction";
import unterminatedHeredoc from "./unterminated-heredoc";

export const buildRules: readonly Rule[] = [
  badSubstitution,
  copyFromSelf,
  indentedHeredocTerminator,
  invalidArguments,
  invalidDirective,
  invalidEncoding,
  invalidFlag,
  invalidFlagValue,
  invalidHealthcheck,
  invalidImageReference,
  invalidMount,
  invalidOnbuild,
  invalidPath,
  invalidPort,
  invalidSignal,
  invalidStageName,
  invalidStageReference,
  lineTooLong,
  missingFrom,
  shellNotJson,
  unbalancedQuote,
  unknownInstruction,
  unterminatedHeredoc,
];
