#!/usr/bin/env bash
set -euo pipefail

mvn --batch-mode --quiet package -Dmaven.test.skip=true

# A folder of its own for each build, so that an upgrade never meets an earlier class archive.
name=iidcheck-${PKG_VERSION:?}-${PKG_BUILDNUM:?}
mkdir -p "${PREFIX:?}/share/$name" "$PREFIX/bin"
tar -xzf "target/iidcheck-$PKG_VERSION.tar.gz" -C "$PREFIX/share/$name" --strip-components=1
ln -s "$name" "$PREFIX/share/iidcheck"

# Not bin/nextflow, which would hide the package of that name.
for launcher in "$PREFIX/share/$name"/bin/iidcheck*; do
  ln -s "../share/$name/bin/${launcher##*/}" "$PREFIX/bin/"
done
