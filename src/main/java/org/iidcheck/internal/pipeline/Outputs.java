package org.iidcheck.internal.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.iidcheck.internal.report.ContrastSummary;
import org.iidcheck.internal.report.MultiQc;
import org.iidcheck.internal.report.PartsPage;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.util.FolderNames;
import org.iidcheck.internal.util.Interrupts;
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
  private static final String OUTDIR = "--outdir";

  private Outputs() {}

  /** Refuses, before any work, a folder that cannot take the results or holds a file to spare. */
  public static void requireSafe(Path folder, List<Path> inputs) {
    StagedFiles.requireWritableFolder(folder);
    for (ResultFile file : ResultFile.values()) {
      requireReplaceable(folder.resolve(file.fileName()), file.signature(), inputs, OUTDIR);
    }
  }

  /** The same for the folders of several analyses, no two of which may be one through a link. */
  public static void requireSafe(List<Path> folders, List<Path> inputs) {
    Map<Path, Path> taken = new HashMap<>();
    for (Path folder : folders) {
      requireSafe(folder, inputs);
      Path twin = taken.put(realPlace(folder.toAbsolutePath()), folder);
      if (twin != null) {
        throw UserError.of(
            "{} and {} are the same folder. Remove the link, or choose another {}.",
            twin,
            folder,
            OUTDIR);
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

  /** Writes the summaries of several analyses, from the rows of {@link ContrastSummary}. */
  public interface Summaries {
    /** Returns the files. */
    List<Path> write(List<? extends Map<String, ?>> rows, boolean withContrasts);
  }

  /** As {@link #reserve}, for the summaries that stand beside those folders. */
  public static Summaries reserveSummaries(Path folder, boolean withParts, List<Path> inputs) {
    Path table = folder.resolve(FolderNames.SUMMARY);
    Path page = folder.resolve(FolderNames.PAGE);
    Consumer<Content> toTable = reserve(table, ContrastSummary.SIGNATURE, OUTDIR, inputs);
    Consumer<Content> toPage =
        withParts ? reserve(page, PartsPage.SIGNATURE, OUTDIR, inputs) : unused -> {};
    return (rows, withContrasts) -> {
      toTable.accept(
          path -> Files.writeString(path, ContrastSummary.text(rows, withContrasts, withParts)));
      toPage.accept(path -> Files.writeString(path, PartsPage.of(rows)));
      return withParts ? List.of(table, page) : List.of(table);
    };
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
    StagedFiles.replaceAll(folder, files, () -> earlierResults(folder), Workers.SERIAL);
  }

  /**
   * Refuses, before any work, a path that cannot take a file, and returns what will write it there.
   *
   * @param signature as in {@link ResultFile#signature}
   * @param option the one that names the path
   */
  public static Consumer<Content> reserve(
      Path output, String signature, String option, List<Path> inputs) {
    Runnable guard =
        () -> {
          StagedFiles.requireWritableFolder(StagedFiles.folderOf(output));
          requireReplaceable(output, signature, inputs, option);
        };
    guard.run();
    return content -> StagedFiles.write(output, content, guard);
  }

  /** The name is the study's label in the report; without one, the matrix file's name serves. */
  public static void write(
      Path folder, @Nullable String name, Results results, Provenance provenance, Workers workers) {
    String label = name != null ? name : MultiQc.defaultName(results.evidence().spectra().origin());
    Map<Path, Content> files = new LinkedHashMap<>();
    for (ResultFile file : ResultFile.values()) {
      Optional.ofNullable(file.content(label, results, provenance))
          .ifPresent(content -> files.put(folder.resolve(file.fileName()), content));
    }
    StagedFiles.replaceAll(folder, files, () -> earlierResults(folder), workers);
  }

  /**
   * All of them, since an earlier run's gene list must not pass for that of a run without one. They
   * go in the reverse of the order in which they came.
   */
  private static List<Path> earlierResults(Path folder) {
    List<Path> earlier = new ArrayList<>();
    for (ResultFile file : ResultFile.values()) {
      Path path = folder.resolve(file.fileName());
      requireReplaceable(path, file.signature(), List.of(), OUTDIR);
      earlier.add(0, path);
    }
    return earlier;
  }

  private static void requireReplaceable(
      Path output, String signature, List<Path> inputs, String option) {
    try {
      for (Path input : inputs) {
        if (isSameFile(output, input)) {
          throw UserError.of(
              "Writing {} would replace the input {}. Choose another {}.", output, input, option);
        }
      }
      Occupant occupant = Occupant.of(output, signature);
      if (occupant == Occupant.FOLDER) {
        throw UserError.of("Cannot write {}: it is a folder. Choose another {}.", output, option);
      } else if (occupant == Occupant.FOREIGN) {
        throw UserError.of(
            "Writing {} would replace a file that iidcheck did not write there. Move it, or choose"
                + " another {}.",
            output,
            option);
      }
    } catch (IOException e) {
      Interrupts.check(e);
      throw new UserError(
          "Cannot use " + output + ": " + UserError.reason(e) + ". Choose another " + option + ".",
          e);
    }
  }

  private static boolean isSameFile(Path output, Path input) throws IOException {
    try {
      return Files.exists(output) && Files.exists(input) && Files.isSameFile(output, input);
    } catch (NoSuchFileException removedByAnotherWriter) {
      return false;
    }
  }
}
