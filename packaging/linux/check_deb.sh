#!/usr/bin/env bash
# Install the .deb in a minimal Debian that has no Python, use it, and remove it. Run as root:
#
#     packaging/linux/check_deb.sh dist/relgui_*.deb [ROOT]
#
# ROOT is made by debootstrap if it is not there, and is never changed: the check works in a copy.
# The X server runs outside, so that its libraries cannot hide a missing dependency.
# Needs debootstrap, xvfb, openbox, xdotool and imagemagick. Leaves a screenshot beside the .deb.
set -euo pipefail

deb=$(realpath "${1:?Name the .deb}")
minimal=$(realpath -m "${2:-$(dirname "$0")/../../build/minimal-debian}")
screenshot=${deb%.deb}.png

if [[ -z ${OWN_SERVER:-} ]]; then
  OWN_SERVER=1 exec xvfb-run --auto-servernum --server-args='-screen 0 1366x768x24' "$0" "$@"
fi

fail() { echo "FAILED: $*" >&2; exit 1; }

# Its mounts are private to one command, and go with it.
inside() {
  # shellcheck disable=SC2016
  unshare --mount sh -c \
    'mount -t proc proc "$0/proc" && mount -t tmpfs shm "$0/dev/shm" && exec chroot "$0" "$@"' \
    "$root" env -i PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 DEBIAN_FRONTEND=noninteractive \
    DISPLAY="$DISPLAY" XAUTHORITY=/tmp/xauthority "$@"
}
as_user() { inside setpriv --reuid=engineer --regid=engineer --clear-groups env HOME=/home/engineer "$@"; }
apt_get() { inside apt-get -qq -o Dpkg::Use-Pty=0 "$@"; }
listing() { (cd "$root" && find etc opt usr | sort); }

[[ -d $minimal ]] || debootstrap --variant=minbase bookworm "$minimal"
root=$(mktemp -d "$minimal.XXXXXX")
openbox >/dev/null 2>&1 &
window_manager=$!
trap 'kill $window_manager; rm -rf --one-file-system "$root"' EXIT
cp -a "$minimal/." "$root"
cp /etc/resolv.conf "$root/etc/"
install -m 644 "$XAUTHORITY" "$root/tmp/xauthority"
install -m 644 "$deb" "$root/tmp/relgui.deb"
inside useradd --create-home engineer

echo "== Install"
apt_get update
apt_get install --no-install-recommends /tmp/relgui.deb >/dev/null
[[ -z $(find "$root/usr/bin" -name 'python*') ]] || fail "Python was installed."
as_user relgui --version

echo "== Self-test"
as_user timeout 600 relgui self-test

echo "== File type"
apt_get install --no-install-recommends shared-mime-info desktop-file-utils >/dev/null
inside desktop-file-validate /usr/share/applications/relgui.desktop
grep 'application/x-relgui:\*.relgui' "$root/usr/share/mime/globs2"
grep 'application/x-relgui=relgui.desktop' "$root/usr/share/applications/mimeinfo.cache"

echo "== Open a file"
file="/home/engineer/Pump λ.relgui"
as_user relgui convert example:kaur-with-substitute "$file"
as_user relgui solve "$file"
as_user timeout 120 relgui "$file" &
program=$!
window=$(timeout 60 xdotool search --sync --onlyvisible --name Pump) || fail "No window shows it."
sleep 5 # For the results to come.
import -window root "$screenshot"
xdotool windowactivate --sync "$window" key ctrl+q
wait $program || fail "The window did not close well."

echo "== Remove"
apt_get purge relgui >/dev/null
left=$(listing | grep relgui || grep -rl relgui "$root"/usr/share/{mime,applications} || true)
[[ -z $left ]] || fail "Removal left $left"
[[ -f $root$file ]] || fail "Removal took the user's file."
echo "Passed. Look at $screenshot"
