import type { Rule } from "dflint/plugin";
import hardCodedSecret from "./hard-coded-secret";
import missingUser from "./missing-user";
import nonNumericUser from "./non-numeric-user";
import pipeToShell from "./pipe-to-shell";
import rootUser from "./root-user";
import secretInArgOrEnv from "./secret-in-arg-or-env";
import sudo from "./sudo";
import tlsVerificationOff from "./tls-verification-off";
import untrustedRegistry from "./untrusted-registry";
import worldWritable from "./world-writable";

export const securityRules: readonly Rule[] = [
  hardCodedSecret,
  missingUser,
  nonNumericUser,
  pipeToShell,
  rootUser,
  secretInArgOrEnv,
  sudo,
  tlsVerificationOff,
  untrustedRegistry,
  worldWritable,
];
