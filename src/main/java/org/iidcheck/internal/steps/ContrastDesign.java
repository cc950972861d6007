package org.iidcheck.internal.steps;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.input.contrasts.Comparison;
import org.iidcheck.internal.input.contrasts.Entry;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.SheetColumn;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/** A contrast's columns, joined with those that the user's own options give to every contrast. */
record ContrastDesign(GivenOptions given, Annotations annotations) {
  /**
   * Each option's text, in parts whose order does not matter. The user has the last word on a
   * column's role, unless the contrast is about it.
   */
  Map<String, Set<String>> of(Entry entry, Comparison comparison) {
    List<String> groups = own(OptionCatalog.GROUP);
    if (!groups.isEmpty() && !groups.equals(comparison.groups())) {
      throw entry.error(
          "has the variable "
              + Words.quote(comparison.asked())
              + ", and --group names another. Leave out --group.");
    }
    List<String> subject =
        spelled(OptionCatalog.SUBJECT, Stream.ofNullable(given.find(OptionCatalog.SUBJECT)));
    if (!subject.isEmpty()
        && !comparison.subject().isEmpty()
        && !subject.equals(comparison.subject())) {
      throw entry.error(
          "has the random effect "
              + Words.quote(comparison.subject())
              + ", and --subject names another. Leave one out, or give it as --batch.");
    }
    // One contrast's variable may be what all the others adjust for.
    Predicate<String> other =
        name -> !comparison.asked().contains(name) && !comparison.groups().contains(name);
    List<String> adjust = own(OptionCatalog.ADJUST).stream().filter(other).toList();
    List<String> covariates = own(OptionCatalog.COVARIATE).stream().filter(other).toList();
    List<String> taken = Lists.join(adjust, covariates, subject);
    Map<String, Set<String>> design = new HashMap<>();
    design.put(OptionCatalog.GROUP.name(), Set.of(Words.commas(comparison.groups())));
    design.put(OptionCatalog.ADJUST.name(), union(adjust, comparison.factors(), taken));
    design.put(OptionCatalog.COVARIATE.name(), union(covariates, comparison.covariates(), taken));
    design.put(
        OptionCatalog.EXCLUDE.name(),
        union(given.list(OptionCatalog.EXCLUDE), comparison.exclusions(), List.of()));
    if (!comparison.subject().isEmpty()) {
      design.put(OptionCatalog.SUBJECT.name(), Set.copyOf(comparison.subject()));
    }
    return design;
  }

  private List<String> own(Option<List<String>> option) {
    return spelled(option, given.list(option).stream());
  }

  private List<String> spelled(Option<?> option, Stream<String> names) {
    return names
        .map(name -> annotations.parts(name, option.flag()))
        .map(parts -> parts.stream().map(SheetColumn::name).collect(Collectors.joining(":")))
        .toList();
  }

  private static Set<String> union(List<String> own, List<String> more, List<String> unless) {
    Set<String> all = new LinkedHashSet<>();
    Stream.concat(own.stream(), more.stream().filter(name -> !unless.contains(name)))
        .forEach(name -> all.add(Words.commas(List.of(name))));
    return all;
  }
}
