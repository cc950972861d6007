# shellcheck shell=bash
# What the launchers share: finding Java, and a cache that Maven fills. The caller sets $root.
: "${root:?}"

die() {
  printf 'iidcheck: %s\n' "$*" >&2
  exit 2
}

# Java 17 decodes arguments and file names by the locale. One that is not installed acts as C.
use_utf8_instead_of_ascii() {
  case $(locale charmap 2>&1) in
    *ANSI_X3.4* | *ASCII* | *locale*) export LC_ALL=C.UTF-8 ;;
  esac
}

# Under ulimit -v, malloc's 64 MB for each thread would use up what the heap leaves.
[[ $(ulimit -v) == unlimited ]] || export MALLOC_ARENA_MAX=2
# As in workflows/jvm.options, for the JVMs that do not read it.
small_reservations=(-XX:CompressedClassSpaceSize=64m -XX:ReservedCodeCacheSize=64m)

# names_collector FLAGS: whether these flags or Java's own variables name a garbage collector. Java refuses two.
names_collector() {
  [[ "$1 ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-} ${_JAVA_OPTIONS:-}" =~ \+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC ]]
}

# find_java HOME: sets $java and $java_version, from HOME or, if that is empty, from the PATH.
find_java() {
  local release line about=
  if [[ -n $1 ]]; then
    java=$1/bin/java
    [[ -x $java ]] || die "there is no Java at $java. Set JAVA_HOME to a JDK 17 or later."
  else
    java=$(command -v java) || die "Java was not found. Install a JDK 17 or later, or set JAVA_HOME."
  fi
  # Reading the release file spares starting a JVM.
  release=$(readlink -f -- "$java" 2>/dev/null) || release=$java
  release=${release%/bin/java}/release
  if [[ -f $release ]]; then
    while read -r line; do
      if [[ $line == JAVA_VERSION=* ]]; then about=$line; fi
    done <"$release"
  fi
  [[ -n $about ]] || about=$("$java" "${small_reservations[@]}" -version 2>&1) ||
    die "$java does not start: $about"
  local pattern='(VERSION=|version )"(1\.)?([0-9]+)'
  [[ $about =~ $pattern ]] || die "cannot tell the version of $java. Set JAVA_HOME to a JDK 17 or later."
  java_version=${BASH_REMATCH[3]}
  ((java_version >= 17)) || die "$java is Java $java_version. Set JAVA_HOME to a JDK 17 or later."
}

if [[ -n ${IIDCHECK_CACHE:-} ]]; then
  cache=$IIDCHECK_CACHE
  [[ $cache == /* ]] || cache=$PWD/$cache
elif [[ -w $root/.cache || (-w $root && ! -e $root/.cache) ]]; then
  cache=$root/.cache
else
  cache=${XDG_CACHE_HOME:-~/.cache}/iidcheck
fi

# cached NAME FILL: makes the folder $cache/NAME, unless it is there, by calling `FILL folder`.
# The folder appears whole or not at all, so the lock only spares repeated work.
cached() {
  [[ -d $cache/$1 ]] && return
  { mkdir -p -- "$cache" && [[ -w $cache ]]; } 2>/dev/null ||
    die "cannot write to $cache. Set IIDCHECK_CACHE to a folder that you own."
  (
    if command -v flock >/dev/null; then flock 9 2>/dev/null || true; fi
    [[ -d $cache/$1 ]] && exit
    scratch=$(mktemp -d "$cache/tmp.XXXXXX")
    trap 'rm -rf -- "$scratch"' EXIT
    mkdir -- "$scratch/$1"
    "$2" "$scratch/$1" 9>&-
    mv -- "$scratch/$1" "$cache/" 2>/dev/null || [[ -d $cache/$1 ]] || die "cannot write $cache/$1."
  ) 9>"$cache/lock" </dev/null >&2
}

# maven TASK ARGUMENT...: runs Maven, showing its output only if it fails. TASK completes "cannot ...".
maven() {
  local task=$1 log
  local -x MAVEN_OPTS="${small_reservations[*]} ${MAVEN_OPTS:-}"
  shift
  command -v mvn >/dev/null || die "cannot $task: Maven was not found. Install Maven 3.6.3 or later."
  log=$(mvn --version 2>&1) || die "cannot $task: Maven does not start: $log"
  local too_old='Apache Maven ([12]\.|3\.[0-5]\.|3\.6\.[0-2])'
  [[ ! $log =~ $too_old ]] || die "cannot $task: Maven is too old. Install Maven 3.6.3 or later."
  printf 'iidcheck: running Maven once to %s\n' "$task"
  log=$(mvn --batch-mode --quiet "$@" 2>&1) || {
    printf '%s\n' "$log"
    die "cannot $task: Maven failed with the output above."
  }
}
