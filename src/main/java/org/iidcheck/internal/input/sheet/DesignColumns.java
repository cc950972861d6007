package org.iidcheck.internal.input.sheet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.iidcheck.internal.study.Assumed;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the options name for each part of the design.
 *
 * @param unordered whether --order is none
 * @param assumed those among them that no option names
 */
public record DesignColumns(
    List<String> groups,
    List<String> adjust,
    List<String> covariates,
    @Nullable String subject,
    List<String> order,
    List<String> batches,
    boolean unordered,
    List<String> ignored,
    List<Assumed> assumed) {
  /** With the parts of an interaction, such as sex:age. */
  public List<String> all() {
    List<String> whole = order.size() > 1 ? List.of(String.join(",", order)) : List.of();
    List<String> lists = Lists.join(groups, batches, order, whole, adjust, covariates);
    return withParts(Stream.concat(lists.stream(), Stream.ofNullable(subject)));
  }

  public static List<String> withParts(Stream<String> names) {
    return names
        .flatMap(name -> Stream.concat(Stream.of(name), Stream.of(name.split(":", -1))).distinct())
        .toList();
  }

  public DesignColumns withGroups(List<String> columns) {
    return new DesignColumns(
        columns, adjust, covariates, subject, order, batches, unordered, ignored, assumed);
  }

  /** With a column in its role. */
  public DesignColumns assuming(String column, Assumed.As role) {
    List<String> own = List.of(column);
    return new DesignColumns(
        groups,
        adjust,
        covariates,
        subject,
        role == Assumed.As.ORDER ? own : order,
        role == Assumed.As.BATCH ? Lists.join(batches, own) : batches,
        unordered,
        ignored,
        Lists.join(assumed, List.of(new Assumed(column, role))));
  }

  DesignColumns orderedWithin(String batch) {
    List<String> within = Lists.join(List.of(batch), order);
    return new DesignColumns(
        groups, adjust, covariates, subject, within, batches, unordered, ignored, assumed);
  }

  /** The columns that no option names, and that --ignore leaves in. */
  public Stream<SheetColumn> unnamed(Annotations annotations) {
    Set<String> taken = new HashSet<>(Set.of(""));
    annotations.existing(all()).forEach(column -> taken.add(column.name()));
    // A "site" of colon and liver is the groups again. Lanes 1 and 2 of groups 1 and 2 are not.
    List<List<String>> restated =
        annotations.existing(groups).stream()
            .map(SheetColumn::values)
            .filter(labels -> labels.stream().anyMatch(label -> label.matches(".*\\p{L}{3}.*")))
            .toList();
    boolean none = ignored.contains("all");
    ignored.stream()
        .filter(name -> !name.equals("all"))
        .forEach(name -> taken.add(annotations.find(name, "--ignore").name()));
    return annotations.sheets().stream()
        .filter(sheet -> !none)
        .flatMap(SheetColumn::readable)
        .filter(
            column ->
                taken.add(column.name()) && restated.stream().noneMatch(column.values()::equals));
  }
}
