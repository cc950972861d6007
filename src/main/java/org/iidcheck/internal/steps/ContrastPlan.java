package org.iidcheck.internal.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.input.Importer;
import org.iidcheck.internal.input.MemoryInput;
import org.iidcheck.internal.input.contrasts.Comparison;
import org.iidcheck.internal.input.contrasts.ContrastFile;
import org.iidcheck.internal.input.contrasts.Entry;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.options.ValueType;
import org.iidcheck.internal.util.FolderNames;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** A contrasts file, turned into the options of one analysis for each contrast. */
public record ContrastPlan(int formatVersion, List<Planned> contrasts) {
  public static final String COMMAND = "contrasts";
  public static final List<Option<?>> OPTIONS =
      Stream.concat(
              ImportStep.OPTIONS.stream(),
              Stream.of(
                  OptionCatalog.CONTRASTS, OptionCatalog.CONTRASTS_NAME, OptionCatalog.CONTRAST))
          .toList();

  private static final int FORMAT_VERSION = 1;

  /**
   * One contrast.
   *
   * @param design the id of the first contrast with the same samples and model, whose work it
   *     shares
   * @param options those that take the place of the user's, by name; an empty one is not given
   */
  public record Planned(
      String id,
      String design,
      String variable,
      String reference,
      String target,
      Map<String, String> options) {
    public String folder() {
      return FolderNames.of(id);
    }
  }

  /** Checks every contrast against the study's annotations, before any is analysed. */
  public static ContrastPlan of(GivenOptions given, @Nullable MemoryInput values, Workers workers) {
    if (given.find(OptionCatalog.CONTRAST) != null) {
      throw new UserError("--contrast cannot be used with --contrasts. Add it to that file.");
    }
    Path file = given.get(OptionCatalog.CONTRASTS);
    String name =
        Objects.requireNonNullElse(given.find(OptionCatalog.CONTRASTS_NAME), file.toString());
    List<Entry> entries =
        ContrastFile.read(
            new Source(file, name, given.find(OptionCatalog.ENCODING), null, ""),
            workers.progress());
    Annotations annotations =
        Importer.annotations(values, ImportStep.importOptions(naming(entries, given)), workers);
    Map<Map<String, Set<String>>, Planned> designs = new HashMap<>();
    FolderNames folders = new FolderNames();
    List<Planned> plan = new ArrayList<>();
    for (Entry entry : entries) {
      Comparison comparison = Comparison.of(entry, annotations);
      Map<String, Set<String>> design = design(entry, comparison, given, annotations);
      Planned planned = plan(entry.id(), comparison, design, designs.get(design));
      designs.putIfAbsent(design, planned);
      if (!folders.take(entry.id())) {
        throw entry.error("has an id that is already taken. Give each contrast its own.");
      }
      plan.add(planned);
    }
    return new ContrastPlan(FORMAT_VERSION, plan);
  }

  /** The readers must know which columns describe samples, and so hold no gene. */
  private static GivenOptions naming(List<Entry> entries, GivenOptions given) {
    List<String> columns = new ArrayList<>(given.list(OptionCatalog.ADJUST));
    entries.forEach(entry -> columns.addAll(entry.columns()));
    return given.with(Map.of(OptionCatalog.ADJUST, ValueType.join(columns)));
  }

  /** The user's own options add to the contrast's, and have the last word on a column's role. */
  private static Map<String, Set<String>> design(
      Entry entry, Comparison comparison, GivenOptions given, Annotations annotations) {
    BiFunction<Option<?>, List<String>, List<String>> spelled =
        (option, names) ->
            names.stream().map(name -> annotations.find(name, option.flag()).name()).toList();
    List<String> groups = spelled.apply(OptionCatalog.GROUP, given.list(OptionCatalog.GROUP));
    if (!groups.isEmpty() && !groups.equals(List.of(comparison.variable()))) {
      throw entry.error(
          "has the variable "
              + Words.quote(comparison.variable())
              + ", and --group names another. Leave out --group.");
    }
    List<String> adjust =
        new ArrayList<>(spelled.apply(OptionCatalog.ADJUST, given.list(OptionCatalog.ADJUST)));
    // One contrast's variable may be what all the others adjust for.
    adjust.remove(comparison.variable());
    List<String> covariates =
        spelled.apply(OptionCatalog.COVARIATE, given.list(OptionCatalog.COVARIATE));
    List<String> taken = new ArrayList<>(adjust);
    taken.addAll(covariates);
    taken.addAll(
        spelled.apply(
            OptionCatalog.SUBJECT, Stream.ofNullable(given.find(OptionCatalog.SUBJECT)).toList()));
    return Map.of(
        OptionCatalog.GROUP.name(), Set.of(comparison.variable()),
        OptionCatalog.ADJUST.name(), union(adjust, comparison.factors(), taken),
        OptionCatalog.COVARIATE.name(), union(covariates, comparison.covariates(), taken),
        OptionCatalog.EXCLUDE.name(),
            union(given.list(OptionCatalog.EXCLUDE), entry.exclusions(), List.of()));
  }

  private static Set<String> union(List<String> own, List<String> more, List<String> unless) {
    Set<String> all = new LinkedHashSet<>(own);
    more.stream().filter(name -> !unless.contains(name)).forEach(all::add);
    return all;
  }

  private static Planned plan(
      String id, Comparison comparison, Map<String, Set<String>> design, @Nullable Planned first) {
    Map<String, String> options = new TreeMap<>();
    design.forEach((name, items) -> options.put(name, ValueType.join(List.copyOf(items))));
    if (first != null) {
      options.putAll(first.options());
    }
    options.put(OptionCatalog.CONTRAST.name(), comparison.reference() + "," + comparison.target());
    return new Planned(
        id,
        first == null ? id : first.id(),
        comparison.variable(),
        comparison.reference(),
        comparison.target(),
        options);
  }

  /** The contrasts of each design. */
  public Collection<List<Planned>> byDesign() {
    return contrasts.stream()
        .collect(Collectors.groupingBy(Planned::design, LinkedHashMap::new, Collectors.toList()))
        .values();
  }
}
