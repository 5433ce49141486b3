name: ecslint
description: Lint C# extension members and enums without an SDK, restore or build, and write SARIF for code scanning.
branding:
  icon: check-circle
  color: purple

inputs:
  paths:
    description: Folders, files, projects or solutions, one a line.
    default: .
  output:
    description: The SARIF file to write.
    default: ecslint.sarif
  fail-on:
    description: The lowest level that fails the step (error, warning, note or never). By default, the config's.
    default: ''
  config:
    description: The config file. By default, the nearest one.
    default: ''
  baseline:
    description: A baseline file, whose findings are hidden.
    default: ''
  changed-since:
    description: A git commit. Only what the changes since then cause is reported.
    default: ''
  args:
    description: More arguments, one a line, such as --preset=strict. No shell reads them.
    default: ''

outputs:
  sarif-file:
    description: The path of the SARIF file. Empty with exit code 2, since uploading a partial report would close open alerts.
    value: ${{ steps.lint.outputs.sarif-file }}
  exit-code:
    description: 0 when clean, 1 for findings, 2 when ecslint could not do its job.
    value: ${{ steps.lint.outputs.exit-code }}

runs:
  using: composite
  steps:
    - name: Install ecslint
      shell: bash
      run: |
        cd "$GITHUB_ACTION_PATH"
        if [ ! -f dist/launch.js ]; then
          npm ci --omit=dev --ignore-scripts --no-audit --no-fund
          node src/dev/build/prepare.mjs
        fi

    # Inputs reach the script only through the environment, so that the shell never reads them as code.
    - name: Run ecslint
      id: lint
      shell: bash
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_OUTPUT: ${{ inputs.output }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_CONFIG: ${{ inputs.config }}
        INPUT_BASELINE: ${{ inputs.baseline }}
        INPUT_CHANGED_SINCE: ${{ inputs.changed-since }}
        INPUT_ARGS: ${{ inputs.args }}
      run: |
        output=${INPUT_OUTPUT//[$'\r\n']/}
        arguments=(--format=sarif "--output=$output")
        add_flag() { if [ -n "$2" ]; then arguments+=("$1=$2"); fi; }
        add_lines() {
          while read -r line; do
            if [ -n "$line" ]; then arguments+=("$line"); fi
          done <<< "${1//$'\r'/}"
        }
        add_flag --fail-on "$INPUT_FAIL_ON"
        add_flag --config "$INPUT_CONFIG"
        add_flag --baseline "$INPUT_BASELINE"
        add_flag --changed-since "$INPUT_CHANGED_SINCE"
        add_lines "$INPUT_ARGS"
        arguments+=(--)
        add_lines "$INPUT_PATHS"

        code=0
        node "$GITHUB_ACTION_PATH/bin/ecslint.js" "${arguments[@]}" || code=$?
        echo "exit-code=$code" >> "$GITHUB_OUTPUT"
        if [ "$code" -le 1 ]; then echo "sarif-file=$output" >> "$GITHUB_OUTPUT"; fi
        exit "$code"
