package org.iidcheck.internal.pipeline;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.iidcheck.internal.input.formats.MarketFiles;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.report.ContrastSummary;
import org.iidcheck.internal.report.Project;
import org.iidcheck.internal.steps.ContrastPlan;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.util.FolderNames;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * The rules that the workflow shares with {@code run}. Nextflow loads this class from the jar and
 * calls it by name, so no compiler sees the callers: they are in workflows/. Options come by their
 * parameters' names, and results as the parsed results.json.
 */
public final class WorkflowRules {
  private WorkflowRules() {}

  public static String folder(String id) {
    return FolderNames.of(id);
  }

  /** The ids whose folder an earlier id, or the summary, has taken. */
  public static List<String> clashing(List<String> ids) {
    FolderNames folders = new FolderNames();
    return ids.stream().filter(id -> !folders.take(id)).toList();
  }

  /**
   * Why some results folders cannot be written without loss, or null if they can.
   *
   * @param overview where their summaries go; null if there are none
   */
  public static @Nullable String unsafe(
      List<Path> folders, @Nullable Path overview, boolean corrected, List<Path> inputs) {
    return problem(
        () -> {
          if (overview != null) {
            new ProjectFolder(overview, inputs, unused -> {}).requireSafe();
          }
          Outputs.requireSafe(folders, corrected, inputs);
        });
  }

  /** Copies a task's results to their folder. Returns what prevented that, or null. */
  public static @Nullable String publish(Path from, Path folder) {
    return problem(() -> Outputs.copy(from, folder));
  }

  /** Whether a study's options ask for one analysis for each value of --split. */
  public static boolean splits(Map<String, ?> options) {
    return ContrastPlan.splits(given(options));
  }

  /**
   * The files that the command line would read for a Matrix Market matrix, which is the first; none
   * for a matrix of another format. Refuses a folder that holds no such matrix.
   */
  public static List<Path> marketFiles(Path given) {
    String name = String.valueOf(given.getFileName());
    return MarketFiles.of(new Source(MarketFiles.within(given, name), name, null, null, ""))
        .stream()
        .flatMap(files -> Stream.of(List.of(files.matrix()), files.genes(), files.cells()))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  public static Map<String, @Nullable Object> finished(
      Map<String, ?> row, String folder, Map<String, ?> results) {
    return ContrastSummary.finished(row, folder, results);
  }

  public static Map<String, @Nullable Object> failed(
      Map<String, ?> row, @Nullable String step, String message) {
    return ContrastSummary.failed(row, step, message);
  }

  public static ProjectFolder project(Path folder, List<Path> inputs, Consumer<String> told) {
    return new ProjectFolder(folder, inputs, told);
  }

  /** What to print of some contrasts and parts. */
  public static List<String> lines(List<Map<String, ?>> rows) {
    return Project.of(rows).stream()
        .flatMap(project -> project.lines().stream())
        .map(Steps::asParameters)
        .map(Words::printable)
        .toList();
  }

  /** What prevented some work, or null. */
  public static @Nullable String problem(Runnable work) {
    try {
      work.run();
      return null;
    } catch (UserError e) {
      return e.getMessage();
    }
  }

  public static Gate gate(Map<String, ?> options, Map<String, ?> results) {
    return Gate.of(given(options), results);
  }

  public static Shards shards(Map<String, ?> options, int genes, int samples) {
    Integer size = options.get("shard_size") instanceof Number asked ? asked.intValue() : null;
    return Shards.of(given(options), size, genes, samples);
  }

  private static GivenOptions given(Map<String, ?> options) {
    Map<Option<?>, String> texts = new HashMap<>();
    for (Option<?> option : OptionCatalog.all()) {
      Object value = options.get(option.parameter());
      if (value != null) {
        texts.put(option, value.toString());
      }
    }
    return new GivenOptions(texts);
  }
}
