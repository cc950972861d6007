package org.iidcheck.internal.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.input.Importer;
import org.iidcheck.internal.input.MemoryInput;
import org.iidcheck.internal.input.contrasts.Comparison;
import org.iidcheck.internal.input.contrasts.ContrastFile;
import org.iidcheck.internal.input.contrasts.Entry;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.options.ValueType;
import org.iidcheck.internal.util.FolderNames;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A contrasts file, turned into the options of one analysis for each contrast.
 *
 * @param refused the contrasts that cannot be taken, which cost the others nothing
 */
public record ContrastPlan(
    int formatVersion, List<Planned> contrasts, List<Refused> refused, List<String> warnings) {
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
   * @param reference null unless it is one group against another; {@code target} is then the whole
   *     question
   * @param options those that take the place of the user's, by name; an empty one is not given
   */
  public record Planned(
      String id,
      String design,
      String variable,
      @Nullable String reference,
      String target,
      Map<String, String> options) {
    public String folder() {
      return FolderNames.of(id);
    }
  }

  /** {@code index} is its place among all contrasts of the file, from 0. */
  public record Refused(String id, int index, String message) {}

  /** Checks every contrast against the study's annotations, before any is analysed. */
  public static ContrastPlan of(GivenOptions given, @Nullable MemoryInput values, Workers workers) {
    if (given.find(OptionCatalog.CONTRAST) != null) {
      throw new UserError("--contrast cannot be used with --contrasts. Add it to that file.");
    }
    Path file = given.get(OptionCatalog.CONTRASTS);
    String name =
        Objects.requireNonNullElse(given.find(OptionCatalog.CONTRASTS_NAME), file.toString());
    ContrastFile read =
        ContrastFile.read(
            new Source(file, name, given.find(OptionCatalog.ENCODING), null, ""),
            workers.progress());
    List<Entry> entries = read.entries();
    Map<Integer, Refused> refused = new TreeMap<>();
    // The readers must know which columns describe samples, and so hold no gene.
    List<String> columns = new ArrayList<>(given.list(OptionCatalog.ADJUST));
    forEach(entries, refused, entry -> columns.addAll(entry.columns()));
    Annotations annotations =
        Importer.annotations(
            values,
            ImportStep.importOptions(
                given.with(Map.of(OptionCatalog.ADJUST, ValueType.join(columns)))),
            workers);
    Map<Map<String, Set<String>>, Planned> designs = new HashMap<>();
    List<Planned> plan = new ArrayList<>();
    forEach(
        entries,
        refused,
        entry -> {
          Comparison comparison = Comparison.of(entry, annotations);
          Map<String, Set<String>> design =
              new ContrastDesign(given, annotations).of(entry, comparison);
          Planned planned = plan(entry.id(), comparison, design, designs.get(design));
          designs.putIfAbsent(design, planned);
          plan.add(planned);
        });
    FolderNames folders = new FolderNames();
    for (Entry entry : entries) {
      if (!folders.take(entry.id())) {
        throw entry.error("has an id that is already taken. Give each contrast its own.");
      }
    }
    if (plan.isEmpty()) {
      throw new UserError(
          refused.values().stream().map(Refused::message).collect(Collectors.joining("\n")));
    }
    return new ContrastPlan(
        FORMAT_VERSION,
        plan,
        List.copyOf(refused.values()),
        read.unread().isEmpty()
            ? List.of()
            : List.of(name + ": iidcheck does not read " + Words.quote(read.unread()) + "."));
  }

  /** Passes over the contrasts that are refused, and adds those that the action refuses. */
  private static void forEach(
      List<Entry> entries, Map<Integer, Refused> refused, Consumer<Entry> action) {
    for (int index : Indices.where(entries.size(), i -> !refused.containsKey(i))) {
      Entry entry = entries.get(index);
      try {
        action.accept(entry);
      } catch (UserError e) {
        if (!entry.failsAlone()) {
          throw e;
        }
        refused.put(index, new Refused(entry.id(), index, String.valueOf(e.getMessage())));
      }
    }
  }

  private static Planned plan(
      String id, Comparison comparison, Map<String, Set<String>> design, @Nullable Planned first) {
    Map<String, String> options = new TreeMap<>();
    design.forEach((name, parts) -> options.put(name, String.join(",", parts)));
    if (first != null) {
      options.putAll(first.options());
    }
    options.put(OptionCatalog.CONTRAST.name(), comparison.text());
    return new Planned(
        id,
        first == null ? id : first.id(),
        String.join(":", comparison.asked()),
        comparison.level(-1),
        Objects.requireNonNullElse(comparison.level(1), comparison.text()),
        options);
  }

  /** The ids of all contrasts, as they stand in the file. */
  public List<String> ids() {
    List<String> ids = new ArrayList<>(contrasts.stream().map(Planned::id).toList());
    refused.forEach(one -> ids.add(one.index(), one.id()));
    return ids;
  }

  /** The contrasts of each design. */
  public Collection<List<Planned>> byDesign() {
    return contrasts.stream()
        .collect(Collectors.groupingBy(Planned::design, LinkedHashMap::new, Collectors.toList()))
        .values();
  }
}
