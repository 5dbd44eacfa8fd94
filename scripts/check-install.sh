#!/usr/bin/env bash
# Installs easie outside the checkout, from a packed tarball and from a git URL, and runs the shaft example.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

run_example() {
  local easie=$1 home
  home=$(mktemp -d -p "$scratch")
  "$easie" --home "$home" -c 'EX APPL SHAFT' -c "PLOT shaft.curve TO $home/shaft.png" >"$home/output"
  grep -q 'shaft.max_deflection = 0.0036781111 in' "$home/output"
  test -s "$home/shaft.png"
  echo "The shaft example runs from $2."
}

(cd "$checkout" && npm pack --silent --pack-destination "$scratch" >/dev/null)
cd "$scratch"
npm install --silent --global --prefix packed ./easie-*.tgz
run_example packed/bin/easie 'a tarball'

npm install --silent --global --prefix cloned "git+file://$checkout"
run_example cloned/bin/easie 'a git URL'
