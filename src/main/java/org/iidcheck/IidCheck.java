package org.iidcheck;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.iidcheck.internal.input.Importer;
import org.iidcheck.internal.input.MemoryInput;
import org.iidcheck.internal.pipeline.Analysis;
import org.iidcheck.internal.pipeline.Setting;
import org.iidcheck.internal.pipeline.Settings;
import org.iidcheck.internal.prepare.Preparation;
import org.iidcheck.internal.study.Study;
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
  private final Map<Setting, String> settings;
  private final @Nullable MemoryInput memory;

  private IidCheck(Map<Setting, String> settings, @Nullable MemoryInput memory) {
    this.settings = settings;
    this.memory = memory;
  }

  /** A check of a matrix file, in any format that {@code iidcheck run} reads. */
  public static IidCheck ofFile(Path matrix) {
    return new IidCheck(Map.of(Setting.MATRIX, matrix.toString()), null);
  }

  /**
   * A check of a matrix in memory. The values are read when {@link #run} is called, and not
   * changed.
   *
   * @param values one row per gene and one column per sample; NaN is a missing value
   * @param annotations columns that the options group, order and batch can name, each with one
   *     entry per sample
   */
  public static IidCheck ofValues(
      List<String> geneIds,
      List<String> sampleIds,
      double[][] values,
      Map<String, List<String>> annotations) {
    return new IidCheck(
        Map.of(Setting.MATRIX, "matrix"),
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
    Map<String, Setting> known = new LinkedHashMap<>();
    Stream.concat(Setting.ANALYSIS.stream(), Stream.of(Setting.THREADS))
        .filter(
            setting ->
                !Set.of(Setting.MATRIX, Setting.OUTDIR, Setting.FAIL_ON_DEPENDENCE)
                    .contains(setting))
        .forEach(setting -> known.put(setting.key(), setting));
    Setting setting = known.get(name);
    if (setting == null) {
      throw new UserError(
          "Unknown option " + Words.quote(name) + "." + Words.suggestion(name, known.keySet()));
    }
    Map<Setting, String> more = new HashMap<>(settings);
    more.put(setting, value);
    return new IidCheck(more, memory);
  }

  /** Runs every step. Nothing is printed, and no result file is written. */
  public CheckResult run() {
    Settings given = new Settings(settings);
    MemoryInput values = memory;
    try (Workers workers = new Workers(given.threads(), Progress.NONE)) {
      Supplier<Study> load =
          () ->
              values == null
                  ? Analysis.load(given, workers)
                  : Preparation.prepare(
                      Importer.read(values, given.importOptions(), workers),
                      given.prepareOptions(),
                      workers);
      return new CheckResult(Analysis.of(given, workers, load), given);
    }
  }
}
