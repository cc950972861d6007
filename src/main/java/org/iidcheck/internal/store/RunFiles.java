package org.iidcheck.internal.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.iidcheck.internal.stats.Shard;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;

/** The files that a step reads, checked to come from one and the same run. */
public final class RunFiles implements AutoCloseable {
  private final List<StoreFile> files = new ArrayList<>();
  private final Map<String, String> parameters = new TreeMap<>();
  private final Map<String, Path> parameterSource = new HashMap<>();

  public StoreFile add(Path path) {
    StoreFile file = StoreFile.open(path);
    files.add(file);
    if (!file.provenance().study().equals(files.get(0).provenance().study())) {
      throw otherRun(path, files.get(0).path(), "their matrices or designs differ");
    }
    file.provenance()
        .byName()
        .forEach(
            (name, value) -> {
              String earlier = parameters.putIfAbsent(name, value);
              Path source = parameterSource.computeIfAbsent(name, unused -> path);
              if (earlier != null && !earlier.equals(value)) {
                throw otherRun(
                    path,
                    source,
                    "--"
                        + name
                        + " is "
                        + Words.quote(value)
                        + " in one and "
                        + Words.quote(earlier)
                        + " in the other");
              }
            });
    return file;
  }

  private static UserError otherRun(Path file, Path other, String difference) {
    return new UserError(
        file
            + " is from another run than "
            + other
            + ": "
            + difference
            + ". Give files of one run.");
  }

  /** The provenance of a file made from these, with the step's own parameters. */
  public Provenance provenance(Map<String, String> own) {
    own.forEach(
        (name, value) -> {
          String earlier = parameters.getOrDefault(name, value);
          if (!earlier.equals(value)) {
            throw new UserError(
                parameterSource.get(name)
                    + " is from another run: it was made with --"
                    + name
                    + " "
                    + earlier
                    + ", not "
                    + value
                    + ". Use the same value in every step.");
          }
        });
    return files.get(0).provenance().with(parameters).with(own);
  }

  private List<StoreFile> ofKind(FileKind<?> kind) {
    return files.stream().filter(file -> file.kind().equals(kind.name())).toList();
  }

  /** Refuses a file of any other kind. */
  public void allowOnly(List<FileKind<?>> kinds) {
    List<String> names = kinds.stream().map(FileKind::name).toList();
    for (StoreFile file : files) {
      if (!names.contains(file.kind())) {
        throw new UserError(
            file.path()
                + " is a "
                + Words.quote(file.kind())
                + " file. This step takes only "
                + Words.quote(names)
                + " files.");
      }
    }
  }

  public <T extends Record> T one(FileKind<T> kind) {
    return requireOne(kind).read(kind);
  }

  private StoreFile requireOne(FileKind<?> kind) {
    List<StoreFile> found = ofKind(kind);
    if (found.isEmpty()) {
      throw new UserError(
          "The "
              + Words.quote(kind.name())
              + " file is missing. Add the one that 'iidcheck "
              + kind.step()
              + "' wrote.");
    }
    if (found.size() > 1) {
      throw new UserError(
          found.get(0).path()
              + " and "
              + found.get(1).path()
              + " are both "
              + Words.quote(kind.name())
              + " files. Give one.");
    }
    return found.get(0);
  }

  /**
   * The shards in order, checked to hold each of the replicates 0 to {@code total} - 1 just once.
   */
  public <T extends Record & Shard> List<T> shards(FileKind<T> kind, int total, String option) {
    List<Map.Entry<Path, T>> shards = new ArrayList<>();
    ofKind(kind).forEach(file -> shards.add(Map.entry(file.path(), file.read(kind))));
    shards.sort(Comparator.comparingInt(entry -> entry.getValue().first()));
    int next = 0;
    Path previous = null;
    for (Map.Entry<Path, T> entry : shards) {
      T shard = entry.getValue();
      if (shard.first() < next) {
        throw new UserError(
            entry.getKey()
                + " repeats replicate "
                + shard.first()
                + ", which "
                + previous
                + " holds too. Give each shard once.");
      }
      if (shard.first() + shard.count() > total) {
        throw new UserError(
            entry.getKey()
                + " holds replicates up to "
                + (shard.first() + shard.count() - 1)
                + ", but "
                + option
                + " is "
                + total
                + ". Raise it, or leave the shard out.");
      }
      requireNoGap(next, shard.first(), option, total);
      next = shard.first() + shard.count();
      previous = entry.getKey();
    }
    requireNoGap(next, total, option, total);
    return shards.stream().map(Map.Entry::getValue).toList();
  }

  /** Whether a report needs a file of this kind. A run need not have those that came after it. */
  public boolean expects(FileKind<?> kind) {
    return has(kind) || !Migration.mayLack(kind, files.get(0).format());
  }

  /** What was gathered from these files, with all that the running version would have decided. */
  public Evidence upToDate(Evidence gathered) {
    int format =
        files.stream()
            .filter(file -> file.kind().equals("repair"))
            .mapToInt(StoreFile::format)
            .findFirst()
            .orElse(0);
    return Migration.decided(gathered, format);
  }

  /** How many replicates the shards of a kind hold in all. */
  public <T extends Record & Shard> int replicates(FileKind<T> kind) {
    return ofKind(kind).stream().mapToInt(file -> file.read(kind).count()).sum();
  }

  private static void requireNoGap(int from, int to, String option, int total) {
    if (from < to) {
      throw new UserError(
          "A shard is missing: "
              + option
              + " is "
              + total
              + ", but no file holds replicates "
              + from
              + " to "
              + (to - 1)
              + ". Run 'iidcheck simulate-null' with --first "
              + from
              + " --count "
              + (to - from)
              + ".");
    }
  }

  @Override
  public void close() {
    files.forEach(StoreFile::close);
  }

  public boolean has(FileKind<?> kind) {
    return !ofKind(kind).isEmpty();
  }
}
