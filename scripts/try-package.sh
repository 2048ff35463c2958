#!/usr/bin/env bash
# Installs the packed file, or else the npm address given, in an empty folder, and signs in to it.
set -euo pipefail
folder=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$folder"' EXIT

package=${1:-$folder/$(npm pack --silent --pack-destination "$folder" | tail -1)}
# Compiling SQLite again would take minutes, so the addon that this clone has is used.
addon=node_modules/better-sqlite3/build
clone=$PWD
cd "$folder"
npm init --yes >/dev/null
npm install --no-audit --no-fund --prefer-offline $([ $# != 0 ] || echo --ignore-scripts) "$package"
[ -d $addon ] || cp -r "$clone/$addon" $addon

TRUNKLINE_ADMIN_PASSWORD=packaged node_modules/.bin/trunkline serve --port 0 --sip-port 0 >log &
for _ in $(seq 120); do grep -q 'running at' log && break || sleep 0.5; done
url=$(grep -om1 'http://\S*' log)
curl -fsS "$url/ARM/v1/login" -c cookies -d '{"userName": "admin", "password": "packaged"}' >/dev/null
curl -fsS "$url/ARM/v1/topology/node" -b cookies -o nodes
grep -q London nodes
curl -fsS "$url$(curl -fsS "$url" | grep -o '/assets/[^"]*\.js' | sed -n 1p)" >/dev/null
echo 'The installed package runs, and signs in.'
