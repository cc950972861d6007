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

# Records the classes that a rehearsal loads, beside the jar, which makes every later start faster.
# Java does without an archive that is absent or does not fit, so this is tried once for each place
# of the jar and each newer Java, and may fail.
archive_classes() {
  local tried='' scratch
  [[ ! -r $jar.tried ]] || IFS= read -r tried <"$jar.tried" || true
  [[ $tried != "$jar" || $jar -nt $jar.tried || ${java:?} -nt $jar.tried ]] || return 0
  { printf '%s\n' "$jar" >"$jar.tried" && scratch=$(mktemp -d "$jar.XXXXXX"); } 2>/dev/null || return 0
  {
    "${java:?}" "@$root/workflows/jvm.options" "-XX:ArchiveClassesAtExit=$scratch/classes" \
      --add-exports java.base/jdk.internal.module=ALL-UNNAMED -cp "$jar" org.iidcheck.internal.cli.Rehearsal "$scratch" &&
      mv -- "$scratch/classes" "$jar.jsa"
  } </dev/null >/dev/null 2>&1 || true
  rm -rf -- "$scratch"
}

copy_jar() {
  cp -- "$jar" "$1/iidcheck.jar"
  remove_old_jars
}

# Sets $jar.
find_jar() {
  if [[ -n ${IIDCHECK_JAR:-} ]]; then
    jar=$IIDCHECK_JAR
    [[ -f $jar ]] || die "IIDCHECK_JAR names $jar, which is not a file."
    return
  fi
  local name
  jar=$root/lib/iidcheck.jar
  # The release has a jar and no source. Where it is read-only and has no class archive, a copy in the
  # user's cache gets one, if there is such a place.
  if [[ ! -f $jar ]]; then
    name=jar-$(source_checksum)
    cached "$name" build_jar
    jar=$cache/$name/iidcheck.jar
  elif [[ ! -w $root/lib && ! -e $jar.tried ]]; then
    name=$(cksum <"$jar")
    name=jar-${name%% *}
    if (cached "$name" copy_jar) 2>/dev/null; then jar=$cache/$name/iidcheck.jar; fi
  fi
  archive_classes
}
