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
    for (Map.Entry<String, String> own : file.provenance().byName().entrySet()) {
      String name = own.getKey();
      String earlier = parameters.computeIfAbsent(name, unused -> own.getValue());
      Path source = parameterSource.computeIfAbsent(name, unused -> path);
      if (!earlier.equals(own.getValue())) {
        String values = Words.fill("'{}' in one and '{}' in the other", own.getValue(), earlier);
        throw otherRun(path, source, "--" + name + " is " + values);
      }
    }

    return file;
  }

  private static UserError otherRun(Path file, Path other, String difference) {
    return UserError.of(
        "{} is from another run than {}: {}. Give files of one run.", file, other, difference);
  }

  /** The provenance of a file made from these, with the step's own parameters. */
  public Provenance provenance(Map<String, String> own) {
    own.forEach(
        (name, value) -> {
          String earlier = parameters.getOrDefault(name, value);
          if (!earlier.equals(value)) {
            throw UserError.of(
                "{} is from another run: it was made with --{} {}, not {}. Use the same value in"
                    + " every step.",
                String.valueOf(parameterSource.get(name)),
                name,
                earlier,
                value);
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
        throw UserError.of(
            "{} is a '{}' file. This step takes only '{}' files.", file.path(), file.kind(), names);
      }
    }
  }

  public <T extends Record> T one(FileKind<T> kind) {
    List<StoreFile> found = ofKind(kind);
    if (found.isEmpty()) {
      throw UserError.of(
          "The '{}' file is missing. Add the one that 'iidcheck {}' wrote.",
          kind.name(),
          kind.step());
    }
    if (found.size() > 1) {
      throw UserError.of(
          "{} and {} are both '{}' files. Give one.",
          found.get(0).path(),
          found.get(1).path(),
          kind.name());
    }
    return found.get(0).read(kind);
  }

  /**
   * The shards in order, checked to hold each of the replicates 0 to {@code total} - 1 just once.
   */
  public <T extends Record & Shard> List<T> shards(FileKind<T> kind, int total, String option) {
    List<StoreFile> shards = new ArrayList<>(ofKind(kind));
    shards.sort(Comparator.comparingInt(file -> file.read(kind).first()));
    int next = 0;
    String previous = "";
    for (StoreFile file : shards) {
      T shard = file.read(kind);
      if (shard.first() < next) {
        throw UserError.of(
            "{} repeats replicate {}, which {} holds too. Give each shard once.",
            file.path(),
            shard.first(),
            previous);
      }
      if (shard.first() + shard.count() > total) {
        throw UserError.of(
            "{} holds replicates up to {}, but {} is {}. Raise it, or leave the shard out.",
            file.path(),
            shard.first() + shard.count() - 1,
            option,
            total);
      }
      requireNoGap(next, shard.first(), option, total);
      next = shard.first() + shard.count();
      previous = file.path().toString();
    }
    requireNoGap(next, total, option, total);
    return shards.stream().map(file -> file.read(kind)).toList();
  }

  /** Whether a report needs a file of this kind. A run need not have those that came after it. */
  public boolean expects(FileKind<?> kind) {
    return has(kind) || !Migration.mayLack(kind, files.get(0).format());
  }

  /** What was gathered from these files, with all that the running version would have decided. */
  public Evidence upToDate(Evidence gathered) {
    List<StoreFile> repair = files.stream().filter(file -> file.kind().equals("repair")).toList();
    return Migration.decided(gathered, repair.isEmpty() ? 0 : repair.get(0).format());
  }

  /** How many replicates the shards of a kind hold in all. */
  public <T extends Record & Shard> int replicates(FileKind<T> kind) {
    return ofKind(kind).stream().mapToInt(file -> file.read(kind).count()).sum();
  }

  private static void requireNoGap(int from, int to, String option, int total) {
    if (from < to) {
      throw UserError.of(
          "A shard is missing: {} is {}, but no file holds replicates {} to {}. Run 'iidcheck"
              + " simulate-null' with --first {} --count {}.",
          option,
          total,
          from,
          to - 1,
          from,
          to - from);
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
