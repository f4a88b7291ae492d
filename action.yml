name: dflint
description: Lint Dockerfiles, annotate the findings and write SARIF.

inputs:
  paths:
    description: Files, folders or globs, one on each line.
    default: .
  fail-on:
    description: The lowest severity that fails the step (error, warning, info or never). By default, the config's.
    default: ""
  sarif-file:
    description: Where to write the SARIF log.
    default: dflint.sarif
  config:
    description: A config file for all files, or "none". Config files and plug-ins can run code, so use "none" on an untrusted checkout.
    default: ""
  preset:
    description: recommended, strict, hadolint or all.
    default: ""
  baseline:
    description: A baseline whose findings are not reported.
    default: ""

outputs:
  sarif-file:
    description: The path of the SARIF log.
    value: ${{ inputs.sarif-file }}

runs:
  using: composite
  steps:
    - name: Build dflint
      shell: bash
      working-directory: ${{ github.action_path }}
      run: npm ci --include=dev --no-audit --no-fund

    # The inputs arrive through the environment, so the shell never reads them as code.
    - name: Lint
      shell: bash
      env:
        DFLINT_PATHS: ${{ inputs.paths }}
        DFLINT_FAIL_ON: ${{ inputs.fail-on }}
        DFLINT_SARIF_FILE: ${{ inputs.sarif-file }}
        DFLINT_CONFIG: ${{ inputs.config }}
        DFLINT_PRESET: ${{ inputs.preset }}
        DFLINT_BASELINE: ${{ inputs.baseline }}
      run: |
        args=(--format github "--output=sarif=$DFLINT_SARIF_FILE")
        if [ -n "$DFLINT_FAIL_ON" ]; then args+=("--fail-on=$DFLINT_FAIL_ON"); fi
        if [ -n "$DFLINT_PRESET" ]; then args+=("--preset=$DFLINT_PRESET"); fi
        if [ -n "$DFLINT_BASELINE" ]; then args+=("--baseline=$DFLINT_BASELINE"); fi
        case "$DFLINT_CONFIG" in
          "") ;;
          none) args+=(--no-config) ;;
          *) args+=("--config=$DFLINT_CONFIG") ;;
        esac
        args+=(--)
        while IFS= read -r path; do
          # A folder may have the name of a subcommand.
          case "$path" in
            "") ;;
            /*) args+=("$path") ;;
            *) args+=("./$path") ;;
          esac
        done <<< "$DFLINT_PATHS"
        node "$GITHUB_ACTION_PATH/bin/dflint.js" "${args[@]}"
