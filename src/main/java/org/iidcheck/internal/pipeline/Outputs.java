package org.iidcheck.internal.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.iidcheck.internal.report.MultiQc;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.util.StagedFiles;
import org.iidcheck.internal.util.StagedFiles.Content;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Writes a results folder or a step's file, and never over an input or a file that iidcheck did not
 * write. That is checked before any work, and again at the last moment.
 */
public final class Outputs {
  static final String OUTDIR = "--outdir";

  private Outputs() {}

  /** Refuses, before any work, a folder that cannot take the results or holds a file to spare. */
  public static void requireSafe(Path folder, boolean corrected, List<Path> inputs) {
    StagedFiles.requireWritableFolder(folder);
    earlierResults(folder, corrected, inputs);
  }

  /** The same for the folders of several analyses, no two of which may be one through a link. */
  public static void requireSafe(List<Path> folders, boolean corrected, List<Path> inputs) {
    Map<Path, Path> taken = new HashMap<>();
    for (Path folder : folders) {
      requireSafe(folder, corrected, inputs);
      Path twin = taken.put(realPlace(folder.toAbsolutePath()), folder);
      if (twin != null) {
        throw UserError.of(
            "{} and {} are the same folder. Remove the link, or choose another --outdir.",
            twin,
            folder);
      }
    }
  }

  private static Path realPlace(Path path) {
    try {
      return StagedFiles.isLocal(path) ? path.toRealPath() : path;
    } catch (IOException absent) {
      Path parent = path.getParent();
      return parent == null ? path : realPlace(parent).resolve(path.getFileName());
    }
  }

  /** Gives a results folder the results that another holds. */
  static void copy(Path from, Path folder) {
    Map<Path, Content> files = new LinkedHashMap<>();
    for (ResultFile file : ResultFile.values()) {
      Path source = from.resolve(file.fileName());
      if (Files.exists(source)) {
        files.put(folder.resolve(file.fileName()), path -> Files.copy(source, path));
      }
    }
    replace(folder, files, Workers.SERIAL);
  }

  /**
   * Refuses, before any work, a path that cannot take a file, and returns what will write it there.
   *
   * @param signature as in {@link Occupant}
   * @param option the one that names the path
   */
  public static Consumer<Content> reserve(
      Path output, String signature, String option, List<Path> inputs) {
    Runnable guard =
        () -> {
          StagedFiles.requireWritableFolder(StagedFiles.folderOf(output));
          new Occupant(output, signature, null).requireReplaceable(inputs, option);
        };
    guard.run();
    return content -> StagedFiles.write(output, content, guard);
  }

  /** The name is the study's label in the report; without one, the matrix file's name serves. */
  public static void write(
      Path folder, @Nullable String name, Results results, Provenance provenance, Workers workers) {
    String label = name != null ? name : MultiQc.defaultName(results.evidence().spectra().origin());
    Map<Path, Content> files = new LinkedHashMap<>();
    Map<String, String> checksums = Collections.synchronizedMap(new TreeMap<>());
    for (ResultFile file : ResultFile.values()) {
      Content content = file.content(label, results, provenance, checksums);
      if (content != null) {
        files.put(
            folder.resolve(file.fileName()),
            path -> {
              content.writeTo(path);
              if (file.isTable()) {
                checksums.put(Occupant.checksumName(file.fileName()), Occupant.checksum(path));
              }
            });
      }
    }
    replace(folder, files, workers);
  }

  private static void replace(Path folder, Map<Path, Content> files, Workers workers) {
    boolean corrected = files.containsKey(ResultFile.CORRECTED.in(folder).path());
    StagedFiles.replaceAll(
        folder, files, () -> earlierResults(folder, corrected, List.of()), workers);
  }

  /**
   * All of them, since an earlier run's gene list must not pass for that of a run without one. They
   * go in the reverse of the order in which they came. Users have a corrected.tsv of their own,
   * which is in the way only if ours is asked for.
   */
  private static List<Path> earlierResults(Path folder, boolean corrected, List<Path> inputs) {
    List<Path> earlier = new ArrayList<>();
    for (ResultFile file : ResultFile.values()) {
      Occupant occupant = file.in(folder);
      if (file != ResultFile.CORRECTED || corrected || occupant.replaceable()) {
        occupant.requireReplaceable(inputs, OUTDIR);
        earlier.add(0, occupant.path());
      }
    }
    return earlier;
  }
}
