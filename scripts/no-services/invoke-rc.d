#!/bin/sh
# scripts/install-packages puts this folder first in dpkg's PATH. Under each of its names, this
# stands before the tool with which a package starts or enables its service. A new package is then
# installed as if it had been built with `dh_installsystemd --no-start --no-enable`.
tool=${0##*/}

if ! grep -qxF -- "$DPKG_MAINTSCRIPT_PACKAGE" "$PACKAGES_BEFORE"; then
  case $tool in
    invoke-rc.d | deb-systemd-invoke) exit 0 ;;
    deb-systemd-helper) [ "$1" != enable ] || { shift && set -- update-state "$@"; } ;;
    update-rc.d)
      # What runs in runlevel S only prepares the system, as by setting sysctls.
      if [ "$2" = defaults ] && ! grep -qs '^# Default-Start:[[:space:]]*S' "/etc/init.d/$1"; then
        set -- "$1" defaults-disabled
      fi
      ;;
  esac
fi
PATH=${PATH#*:}
exec "$tool" "$@"
