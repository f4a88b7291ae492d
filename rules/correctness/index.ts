import type { Rule } from "dflint/plugin";
import andOrAsIf from "./and-or-as-if";
import argAtRuntime from "./arg-at-runtime";
import argOutOfScope from "./arg-out-of-scope";
import assumeYes from "./assume-yes";
import bashism from "./bashism";
import commentSwallowsCommand from "./comment-swallows-command";
import constantPlatform from "./constant-platform";
import contextSources from "./context-sources";
import continuationSwallowsInstruction from "./continuation-swallows-instruction";
import copyToNonDirectory from "./copy-to-non-directory";
import crlfInScript from "./crlf-in-script";
import duplicateStageName from "./duplicate-stage-name";
import echoEscapes from "./echo-escapes";
import envSelfReference from "./env-self-reference";
import execForm from "./exec-form";
import exposeHostPort from "./expose-host-port";
import fromNeedsBuildArg from "./from-needs-build-arg";
import globAsOption from "./glob-as-option";
import heredocSwallowsInstructions from "./heredoc-swallows-instructions";
import ignoredCmd from "./ignored-cmd";
import ignoredExitStatus from "./ignored-exit-status";
import inlineComment from "./inline-comment";
import interactiveCommand from "./interactive-command";
import jsonForm from "./json-form";
import labelSchema from "./label-schema";
import limitExceeded from "./limit-exceeded";
import maskedExitStatus from "./masked-exit-status";
import misplacedDirective from "./misplaced-directive";
import missingPipefail from "./missing-pipefail";
import multipleInstructions from "./multiple-instructions";
import negationSkipsErrexit from "./negation-skips-errexit";
import relativeCopyDestination from "./relative-copy-destination";
import reservedStageName from "./reserved-stage-name";
import rmWithEmptyVariable from "./rm-with-empty-variable";
import runWithoutEffect from "./run-without-effect";
import runWithoutShell from "./run-without-shell";
import shellFormCommand from "./shell-form-command";
import shellSyntax from "./shell-syntax";
import spacedAssignment from "./spaced-assignment";
import stalePackageIndex from "./stale-package-index";
import suppressionComments from "./suppression-comments";
import unassignedVariable from "./unassigned-variable";
import uncheckedCd from "./unchecked-cd";
import undefinedArgInFrom from "./undefined-arg-in-from";
import undefinedVariable from "./undefined-variable";
import unknownStage from "./unknown-stage";
import unquotedExpansion from "./unquoted-expansion";
import variableInSingleQuotes from "./variable-in-single-quotes";
import workdir from "./workdir";
import wrongPackageManager from "./wrong-package-manager";

export const correctnessRules: readonly Rule[] = [
  andOrAsIf,
  argAtRuntime,
  argOutOfScope,
  ...assumeYes,
  bashism,
  commentSwallowsCommand,
  constantPlatform,
  ...contextSources,
  continuationSwallowsInstruction,
  copyToNonDirectory,
  crlfInScript,
  duplicateStageName,
  echoEscapes,
  envSelfReference,
  ...execForm,
  exposeHostPort,
  fromNeedsBuildArg,
  globAsOption,
  heredocSwallowsInstructions,
  ignoredCmd,
  ignoredExitStatus,
  inlineComment,
  interactiveCommand,
  ...jsonForm,
  ...labelSchema,
  limitExceeded,
  maskedExitStatus,
  misplacedDirective,
  missingPipefail,
  ...multipleInstructions,
  negationSkipsErrexit,
  relativeCopyDestination,
  reservedStageName,
  rmWithEmptyVariable,
  runWithoutEffect,
  runWithoutShell,
  shellFormCommand,
  shellSyntax,
  spacedAssignment,
  stalePackageIndex,
  ...suppressionComments,
  unassignedVariable,
  uncheckedCd,
  undefinedArgInFrom,
  undefinedVariable,
  unknownStage,
  ...unquotedExpansion,
  variableInSingleQuotes,
  ...workdir,
  wrongPackageManager,
];
