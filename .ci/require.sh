#!/usr/bin/env bash
# Makes sure that each COMMAND=PACKAGE is present. Installs the Debian packages of those that are
# not, or names them where it cannot. A bare PACKAGE counts as missing until dpkg has it, and
# `--architecture NAME` first allows packages of another architecture.
set -euo pipefail

architecture=
if [ "$1" = --architecture ]; then
    architecture=$2
    shift 2
fi
packages=()
for need in "$@"; do
    case $need in
        *=*) command -v "${need%%=*}" >/dev/null ;;
        *) dpkg-query --status "$need" 2>/dev/null | grep -q '^Status: .* installed' ;;
    esac || packages+=("${need##*=}")
done
[ ${#packages[@]} -gt 0 ] || exit 0

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

echo "Installing ${packages[*]}" >&2
if command -v apt-get >/dev/null &&
    { [ -z "$architecture" ] || as_root dpkg --add-architecture "$architecture"; } &&
    as_root apt-get update -qq &&
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "${packages[@]}" >/dev/null; then
    exit 0
fi
echo "error: these are missing and could not be installed: ${packages[*]}" >&2
echo "Install them with your package manager, and run this again." >&2
exit 1
