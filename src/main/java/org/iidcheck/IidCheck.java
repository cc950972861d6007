package org.iidcheck;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.iidcheck.internal.input.MemoryInput;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.pipeline.ContrastRun;
import org.iidcheck.internal.steps.ContrastPlan;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Runs iidcheck from another JVM program. This package is the public interface; everything under
 * {@code org.iidcheck.internal} may change in any release.
 *
 * <pre>{@code
 * CheckResult result =
 *     IidCheck.ofFile(Path.of("counts.tsv"))
 *         .option("input", "samples.csv")
 *         .option("group", "condition")
 *         .run();
 * }</pre>
 *
 * <p>Instances are immutable. Bad options and bad input throw {@link IllegalArgumentException},
 * with the message that the command would print.
 */
public final class IidCheck {
  private final Map<Option<?>, String> options;
  private final @Nullable MemoryInput memory;

  private IidCheck(Map<Option<?>, String> options, @Nullable MemoryInput memory) {
    this.options = options;
    this.memory = memory;
  }

  /** A check of a matrix file, in any format that {@code iidcheck run} reads. */
  public static IidCheck ofFile(Path matrix) {
    return new IidCheck(Map.of(OptionCatalog.MATRIX, matrix.toString()), null);
  }

  /**
   * A check of a matrix in memory. The values are read when {@link #run} is called, and not
   * changed.
   *
   * @param values one row per gene and one column per sample; NaN is a missing value
   * @param annotations columns that options such as group and batch can name, each with one entry
   *     per sample
   */
  public static IidCheck ofValues(
      List<String> geneIds,
      List<String> sampleIds,
      double[][] values,
      Map<String, List<String>> annotations) {
    return new IidCheck(
        Map.of(OptionCatalog.MATRIX, "matrix"),
        new MemoryInput(
            List.copyOf(geneIds), List.copyOf(sampleIds), values, new TreeMap<>(annotations)));
  }

  /**
   * This check with one more option.
   *
   * @param name that of an option of {@code iidcheck run}, without the leading hyphens
   * @param value as on the command line; "true" or "false" for a switch
   */
  public IidCheck option(String name, String value) {
    Map<String, Option<?>> known = new LinkedHashMap<>();
    List<Option<?>> unfit =
        List.of(OptionCatalog.MATRIX, OptionCatalog.OUTDIR, OptionCatalog.FAIL_ON_DEPENDENCE);
    Stream.concat(Steps.analysisOptions().stream(), Stream.of(OptionCatalog.THREADS))
        .filter(option -> !unfit.contains(option))
        .forEach(option -> known.put(option.name(), option));
    Option<?> option = known.get(name);
    if (option == null) {
      throw new UserError(
          "Unknown option " + Words.quote(name) + "." + Words.suggestion(name, known.keySet()));
    }
    Map<Option<?>, String> more = new HashMap<>(options);
    more.put(option, value);
    return new IidCheck(more, memory);
  }

  /**
   * Runs every step. Nothing is printed, and no result file is written. A contrasts file needs
   * {@link #runContrasts}, unless it holds just one contrast, and the option split needs {@link
   * #runSplit}.
   */
  public CheckResult run() {
    GivenOptions given = new GivenOptions(options).checked();
    if (ContrastPlan.splits(given)) {
      throw new UserError("split gives several results. Call runSplit(), or give split-value.");
    } else if (given.find(OptionCatalog.CONTRASTS) != null) {
      return List.copyOf(runContrasts(true, IidCheck::rethrow).values()).get(0);
    }
    try (Workers workers = new Workers(given.threads(), Progress.NONE)) {
      return new CheckResult(Analysis.run(given, memory, workers), given);
    }
  }

  /**
   * Runs each contrast of the file that the option contrasts names. The results go by its id. It
   * throws if any cannot be answered.
   */
  public Map<String, CheckResult> runContrasts() {
    return runContrasts(IidCheck::rethrow);
  }

  /** The same, but a contrast that cannot be answered goes to {@code failed}, with its id. */
  public Map<String, CheckResult> runContrasts(
      BiConsumer<String, IllegalArgumentException> failed) {
    return runContrasts(false, failed);
  }

  /**
   * Runs each part of the option split. The results go by its value or, with a contrasts file, by
   * "value/id". A part that cannot be checked, as when it is too small, goes to {@code failed}.
   */
  public Map<String, CheckResult> runSplit(BiConsumer<String, IllegalArgumentException> failed) {
    if (!ContrastPlan.splits(new GivenOptions(options))) {
      throw new UserError("runSplit() needs the option split, and no split-value.");
    }
    return runContrasts(false, failed);
  }

  private static void rethrow(String id, IllegalArgumentException fault) {
    throw fault;
  }

  private Map<String, CheckResult> runContrasts(
      boolean justOne, BiConsumer<String, IllegalArgumentException> failed) {
    GivenOptions given = new GivenOptions(options).checked();
    try (Workers workers = new Workers(given.threads(), Progress.NONE);
        ContrastRun run = new ContrastRun(given, memory, workers)) {
      List<String> ids = run.plan().ids();
      if (justOne && ids.size() > 1) {
        throw new UserError(
            given.text(OptionCatalog.CONTRASTS) + " holds several contrasts. Call runContrasts().");
      }
      run.plan().refused().forEach(one -> failed.accept(one.id(), new UserError(one.message())));
      Map<String, CheckResult> results = new HashMap<>();
      run.analyse(
          done ->
              results.put(done.contrast().id(), new CheckResult(done.analysis(), done.options())),
          (contrast, fault) -> failed.accept(contrast.id(), fault));
      Map<String, CheckResult> ordered = new LinkedHashMap<>();
      ids.stream().filter(results::containsKey).forEach(id -> ordered.put(id, results.get(id)));
      return Collections.unmodifiableMap(ordered);
    }
  }
}
