# shellcheck shell=bash
# Builds the jar of the present source. Needs common.sh, and find_java to have run.
: "${root:?}" "${cache:?}"

# Contents, not times: a checkout or a touch must neither hide a change nor spoil a -resume.
source_checksum() {
  local sum
  sum=$(cd -- "$root" && find pom.xml src/main -type f -exec cksum {} + | LC_ALL=C sort | cksum) ||
    die "cannot read the source in $root."
  printf '%s' "${sum%% *}"
}

build_jar() {
  local build=$1/build
  if [[ -n ${JAVA_HOME:-} ]]; then [[ -x $JAVA_HOME/bin/javac ]]; else command -v javac >/dev/null; fi ||
    die "cannot build the jar: this Java has no compiler. Install a JDK 17 or later, or set JAVA_HOME to one."
  maven "build the jar" --file "$root/pom.xml" package -Dmaven.test.skip=true -Darchive.skip "-Dbuild.dir=$build"
  [[ ${1##*/} == "jar-$(source_checksum)" ]] || die "the source changed during the build. Start again."
  mv -- "$build/iidcheck.jar" "$1/"
  rm -rf -- "$build"
  remove_old_jars
}

# The last few stay, as a running workflow may still use one.
remove_old_jars() {
  local old
  # shellcheck disable=SC2012 # The names are our own, and hold only digits after the hyphen.
  for old in $(cd -- "$cache" && ls -dt jar-* 2>/dev/null | tail -n +5); do
    rm -rf -- "${cache:?}/$old"
  done
}

# Sets $jar.
find_jar() {
  if [[ -n ${IIDCHECK_JAR:-} ]]; then
    jar=$IIDCHECK_JAR
    [[ -f $jar ]] || die "IIDCHECK_JAR names $jar, which is not a file."
    return
  fi
  # The archive has a jar and no source.
  jar=$root/lib/iidcheck.jar
  [[ -f $jar ]] && return
  local name
  name=jar-$(source_checksum)
  cached "$name" build_jar
  jar=$cache/$name/iidcheck.jar
}
