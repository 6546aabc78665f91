# shellcheck shell=bash
# A Debian 13 chroot in $chroot_dir, which is kept between runs. Source it after common.sh; do not run it.
: "${root:?}" "${chroot_dir:?}"

# Runs a command in the chroot.
inside() {
  # The mounts live in a namespace of their own, so they end with the command.
  # shellcheck disable=SC2016
  unshare --mount sh -c 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"' \
    "$chroot_dir" env -i HOME=/root LANG=C.UTF-8 PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive "$@"
}

# Makes the chroot unless it is there, and copies the checkout to its /loft.
prepare_chroot() {
  [ "$(id -u)" = 0 ] || fail "Making a chroot needs root: run this script with sudo."
  if [ ! -e "$chroot_dir/.ready" ]; then
    [ ! -e "$chroot_dir" ] || fail "$chroot_dir exists but is not a finished chroot. Remove it, or name another folder."
    install_packages mmdebstrap debian-archive-keyring
    local mirror
    mirror=$(debian_mirror)
    mmdebstrap --variant=apt trixie "$chroot_dir" "deb $mirror trixie main" "deb $mirror trixie-backports main" \
      "deb-src $mirror trixie-backports main"
    touch "$chroot_dir/.ready"
  fi
  inside apt-get update -qq
  mkdir -p "$chroot_dir/loft"
  find "$chroot_dir/loft" -mindepth 1 -maxdepth 1 ! -name build -exec rm -rf {} +
  git -C "$root" ls-files -z --cached --others --exclude-standard |
    tar -C "$root" --null --ignore-failed-read -T - -cf - | tar -C "$chroot_dir/loft" -xf -
}
