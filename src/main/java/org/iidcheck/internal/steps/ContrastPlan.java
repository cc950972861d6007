package org.iidcheck.internal.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * A contrasts file and --split, turned into the options of one analysis for each contrast in each
 * part. {@link Planner} makes it.
 *
 * @param refused those that cannot be taken, which cost the others nothing
 */
public record ContrastPlan(
    int formatVersion, List<Planned> contrasts, List<Refused> refused, List<String> warnings) {
  public static final String COMMAND = "contrasts";

  public static final List<Option<?>> OPTIONS = Lists.join(ImportStep.OPTIONS, ImportStep.QUESTION);

  static final int FORMAT_VERSION = 1;

  /**
   * One analysis.
   *
   * @param id its value of --split and its contrast's id, joined by a slash
   * @param design the id of the first analysis with the same samples and model, whose work it
   *     shares
   * @param reference null unless it is one group against another; {@code target} is then the whole
   *     question
   * @param options those that take the place of the user's, by name; an empty one is not given
   * @param split null without that option, and {@code contrast} without a contrasts file
   */
  public record Planned(
      String id,
      String design,
      String variable,
      @Nullable String reference,
      String target,
      Map<String, String> options,
      @Nullable String split,
      @Nullable String contrast,
      String folder) {}

  /**
   * An analysis that cannot be made.
   *
   * @param index its place among all, from 0
   * @param excused whether other parts can answer its question, so that the run does not fail
   */
  public record Refused(
      String id,
      int index,
      String message,
      @Nullable String split,
      @Nullable String contrast,
      boolean excused) {
    public String warning() {
      return split == null ? message : Words.quote(id) + " gets no results. " + message;
    }
  }

  /** Whether some options ask for several analyses, each in a folder of its own. */
  public static boolean needed(GivenOptions given) {
    return given.find(OptionCatalog.CONTRASTS) != null || splits(given);
  }

  public static boolean splits(GivenOptions given) {
    return given.find(OptionCatalog.SPLIT) != null && given.find(OptionCatalog.SPLIT_VALUE) == null;
  }

  /** The ids of all analyses: part by part, and then as they stand in the file. */
  public List<String> ids() {
    List<String> ids = new ArrayList<>(contrasts.stream().map(Planned::id).toList());
    refused.forEach(one -> ids.add(one.index(), one.id()));
    return ids;
  }

  /** The analyses of each design. */
  public List<List<Planned>> byDesign() {
    return Lists.grouped(contrasts.stream(), Planned::design);
  }
}
