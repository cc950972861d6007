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

# Records the classes of one example run, which makes every later start faster. Java does without an
# archive that is absent or that another JVM wrote, so this is tried once and may fail.
archive_classes() {
  local example=$root/test-profiles/bladder/bladder scratch
  { (set -C && : >"$jar.tried") && scratch=$(mktemp -d "$cache/tmp.XXXXXX"); } 2>/dev/null || return 0
  {
    "${java:?}" "@$root/workflows/jvm.options" "-XX:ArchiveClassesAtExit=$scratch/classes" -jar "$jar" run \
      --matrix "$example.tsv.gz" --input "$example.samples.csv" --group group --batch batch --contrast Normal,Cancer \
      --permutations 99 --rotations 19 --simulations 2 --outdir "$scratch" && mv -- "$scratch/classes" "$jar.jsa"
  } </dev/null >/dev/null 2>&1 || true
  rm -rf -- "$scratch"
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
  [[ -e $jar.tried ]] || archive_classes
}
