#!/usr/bin/env bash
# Installs what the tests drive, unless it is there: Chromium, and VS Code as code-server with
# the Node it needs. Prints the folder that holds the last two.
set -euo pipefail
exec 3>&1 1>&2

code_server=4.139.1
node=24.24.0
node_package=node-linux-$(node -p process.arch)
folder=${XDG_CACHE_HOME:-$HOME/.cache}/korak/code-server-$code_server-node-$node

if [ "$(uname)" != Linux ]; then
    echo "The tests in VS Code run only on Linux."
    exit 1
fi

if ! command -v "${CHROMIUM:-chromium}" >/dev/null || ! command -v g++ >/dev/null; then
    if [ "$(id -u)" = 0 ]; then apt=(apt-get); else apt=(sudo apt-get); fi
    "${apt[@]}" update -qq
    DEBIAN_FRONTEND=noninteractive "${apt[@]}" install -y -qq --no-install-recommends \
        chromium fonts-dejavu-core g++ >/dev/null
fi

mkdir -p "$(dirname "$folder")"
exec 4>"$folder.lock"
flock 4
if [ ! -e "$folder/ready" ]; then
    echo "Installing VS Code into $folder"
    rm -rf "$folder"
    mkdir "$folder"
    cd "$folder"
    echo '{}' >package.json
    install=(npm install --ignore-scripts --no-audit --no-fund --loglevel=error)
    "${install[@]}" --save-exact "code-server@$code_server" "$node_package@$node"
    cd node_modules/code-server/lib/vscode
    "${install[@]}" --omit=dev
    # Output channels need this native module.
    own_node=$folder/node_modules/$node_package
    PATH=$own_node/bin:$PATH npm_config_nodedir=$own_node npm rebuild @vscode/spdlog
    touch "$folder/ready"
fi
echo "$folder" >&3
