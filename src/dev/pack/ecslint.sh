#!/bin/sh
# The .NET tool's command on Linux and macOS. `dotnet tool install` puts a link to it on the PATH.
self=$0
case $self in */*) ;; *) self=./$self ;; esac
while [ -L "$self" ]; do
  # macOS has no `readlink -f` before 12.3.
  target=$(command -p readlink "$self") || exit 2
  case $target in
    /*) self=$target ;;
    *) self=${self%/*}/$target ;;
  esac
done
exec "${self%/*}/node" "${self%/*}/bin/ecslint.js" "$@"
