package org.iidcheck.internal.steps;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.input.Sums;
import org.iidcheck.internal.input.contrasts.Comparison;
import org.iidcheck.internal.input.contrasts.ContrastFile;
import org.iidcheck.internal.input.contrasts.Entry;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.steps.ContrastPlan.Planned;
import org.iidcheck.internal.steps.ContrastPlan.Refused;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.ContrastChoice;
import org.iidcheck.internal.util.FolderNames;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.TooLittleMemory;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Checks every contrast in every part against the study, before any is analysed. */
public final class Planner {
  private final StudyInput input;
  private final GivenOptions given;
  private final boolean splits;

  /** Null without a contrasts file. */
  private final @Nullable ContrastFile file;

  private final List<Planned> planned = new ArrayList<>();
  private final List<Refused> refused = new ArrayList<>();
  private final Map<String, String> partFolders = new HashMap<>();

  private final Map<List<Object>, Planned> designs = new HashMap<>();

  /** So that a gene's difference has one direction in all parts. */
  private final Map<Set<String>, Contrast> firstOfGroups = new HashMap<>();

  public Planner(StudyInput input, Workers workers) {
    this.input = input;
    this.given = input.options();
    this.splits = ContrastPlan.splits(given);
    Path path = given.find(OptionCatalog.CONTRASTS);
    if (path != null && given.find(OptionCatalog.CONTRAST) != null) {
      throw new UserError("--contrast cannot be used with --contrasts. Add it to that file.");
    }
    Charset encoding = given.find(OptionCatalog.ENCODING);
    Source source = path == null ? null : new Source(path, fileName(given), encoding, null, "");
    this.file = source == null ? null : ContrastFile.read(source, workers.progress());
  }

  private static String fileName(GivenOptions given) {
    return Objects.requireNonNullElse(
        given.find(OptionCatalog.CONTRASTS_NAME), given.get(OptionCatalog.CONTRASTS).toString());
  }

  private List<Entry> entries() {
    return file == null ? List.of() : file.entries();
  }

  /** The readers must know which columns describe samples, and so hold no gene. */
  public GivenOptions forReading() {
    List<String> columns = new ArrayList<>(given.list(OptionCatalog.ADJUST));
    for (Entry entry : entries()) {
      try {
        columns.addAll(entry.columns());
      } catch (UserError e) {
        // It is refused again when it is planned.
        if (!entry.failsAlone()) {
          throw e;
        }
      }
    }
    Map<Option<?>, String> more =
        new HashMap<>(Map.of(OptionCatalog.ADJUST, Words.commas(columns)));
    // Cells are summed once for all contrasts, so only what they all exclude can go first.
    if (!given.list(OptionCatalog.AGGREGATE).isEmpty() && !entries().isEmpty()) {
      List<String> common = new ArrayList<>(entries().get(0).exclusions());
      entries().forEach(entry -> common.retainAll(entry.exclusions()));
      Set<String> excluded =
          new LinkedHashSet<>(Lists.join(given.list(OptionCatalog.EXCLUDE), common));
      more.put(OptionCatalog.EXCLUDE, Words.commas(List.copyOf(excluded)));
    }
    return given.with(more);
  }

  public ContrastPlan plan() {
    if (!ContrastPlan.needed(given)) {
      throw new UserError("--contrasts is required, or --split. " + OptionCatalog.CONTRASTS.help());
    }
    GivenOptions reading = forReading();
    Sums sums = input.sums(reading);
    FolderNames folders = new FolderNames();
    for (Entry entry : entries()) {
      if (!folders.take(entry.id())) {
        throw entry.error("has an id that is already taken. Give each contrast its own.");
      }
    }

    if (splits && sums != null) {
      partFolders.putAll(FolderNames.apart(sums.parts()));
      sums.parts().forEach(value -> planPart(value, reading));
    } else {
      planPart(null, reading);
    }
    if (planned.isEmpty()) {
      throw new UserError(
          refused.stream().map(Refused::message).distinct().collect(Collectors.joining("\n")));
    }
    return new ContrastPlan(
        ContrastPlan.FORMAT_VERSION,
        planned,
        refused.stream().map(this::judged).toList(),
        file == null || file.unread().isEmpty()
            ? List.of()
            : List.of(
                fileName(given) + ": iidcheck does not read " + Words.quote(file.unread()) + "."));
  }

  private Refused judged(Refused one) {
    boolean answered =
        planned.stream().anyMatch(other -> Objects.equals(other.contrast(), one.contrast()));
    return new Refused(one.id(), one.index(), one.message(), one.split(), one.contrast(), answered);
  }

  private void planPart(@Nullable String part, GivenOptions reading) {
    Map<String, String> own =
        part == null ? Map.of() : Map.of(OptionCatalog.SPLIT_VALUE.name(), part);
    Annotations annotations;
    try {
      annotations = input.annotations(reading.withRecorded(own));
    } catch (UserError e) {
      if (part == null) {
        throw e;
      }
      if (file == null) {
        refuse(part, null, e);
      }
      entries().forEach(entry -> refuse(part, entry.id(), e));
      return;
    }
    if (file == null) {
      attempt(part, null, () -> ofOptions(part, own));
    }
    entries().forEach(entry -> attempt(part, entry, () -> ofEntry(part, own, entry, annotations)));
  }

  private void attempt(@Nullable String part, @Nullable Entry entry, Supplier<Planned> planning) {
    try {
      planned.add(planning.get());
    } catch (UserError e) {
      if (part == null && entry != null && !entry.failsAlone()) {
        throw e;
      }
      refuse(part, entry == null ? null : entry.id(), e);
    }
  }

  private void refuse(@Nullable String part, @Nullable String contrast, UserError why) {
    int index = planned.size() + refused.size();
    String message = String.valueOf(why.getMessage());
    refused.add(new Refused(id(part, contrast), index, message, part, contrast, false));
  }

  private static String id(@Nullable String part, @Nullable String contrast) {
    return Stream.of(part, contrast).filter(Objects::nonNull).collect(Collectors.joining("/"));
  }

  private Planned ofOptions(@Nullable String part, Map<String, String> own) {
    Map<String, String> options = new TreeMap<>(own);
    Contrast contrast = rehearse(options).orElse(null);
    if (contrast != null && given.find(OptionCatalog.CONTRAST) == null) {
      Set<String> groups =
          contrast.groups().stream().map(Contrast.Weight::name).collect(Collectors.toSet());
      Contrast first = firstOfGroups.putIfAbsent(groups, contrast);
      if (first != null && !first.equals(contrast)) {
        contrast = first;
        options.put(OptionCatalog.CONTRAST.name(), contrast.text());
      }
    }
    String id = id(part, null);
    return new Planned(
        id,
        id,
        String.join(":", given.list(OptionCatalog.GROUP)),
        contrast == null ? null : contrast.reference(),
        contrast == null ? "" : Objects.requireNonNullElse(contrast.target(), contrast.text()),
        options,
        part,
        null,
        id(partFolders.get(part), null));
  }

  private Planned ofEntry(
      @Nullable String part, Map<String, String> own, Entry entry, Annotations annotations) {
    Comparison comparison =
        Comparison.of(entry, annotations, forReading().list(OptionCatalog.EXCLUDE));
    Map<String, Set<String>> design = new ContrastDesign(given, annotations).of(entry, comparison);
    Planned first = designs.get(List.of(own, design));
    Map<String, String> options = new TreeMap<>(own);
    design.forEach((name, parts) -> options.put(name, String.join(",", parts)));
    if (first != null) {
      options.putAll(first.options());
    }
    options.put(OptionCatalog.CONTRAST.name(), comparison.text());
    if (splits) {
      rehearse(options);
    }
    String id = id(part, entry.id());
    Planned one =
        new Planned(
            id,
            first == null ? id : first.id(),
            String.join(":", comparison.asked()),
            comparison.level(-1),
            Objects.requireNonNullElse(comparison.level(1), comparison.text()),
            options,
            part,
            entry.id(),
            id(partFolders.get(part), FolderNames.of(entry.id())));
    designs.putIfAbsent(List.of(own, design), one);
    return one;
  }

  /** Imports a part, so that one that is too small fails no task of a workflow. */
  private Optional<Contrast> rehearse(Map<String, String> options) {
    GivenOptions own = given.withRecorded(options);
    try {
      return ContrastChoice.of(input.design(own), own.find(OptionCatalog.CONTRAST));
    } catch (TooLittleMemory e) {
      // The part's own task may be given more.
      return Optional.empty();
    }
  }
}
