package org.iidcheck.internal.input.sheet;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that the options name for each part of the design. */
public record DesignColumns(
    List<String> groups,
    List<String> adjust,
    List<String> covariates,
    @Nullable String subject,
    List<String> order,
    List<String> batches) {
  /** With the parts of an interaction, such as sex:age. */
  public List<String> all() {
    return Stream.of(
            groups.stream(),
            batches.stream(),
            order.stream(),
            Stream.of(String.join(",", order)).filter(whole -> order.size() > 1),
            adjust.stream(),
            covariates.stream(),
            Stream.ofNullable(subject))
        .flatMap(names -> names)
        .flatMap(name -> Stream.concat(Stream.of(name), Stream.of(name.split(":", -1))).distinct())
        .toList();
  }

  public DesignColumns withGroups(List<String> columns) {
    return new DesignColumns(columns, adjust, covariates, subject, order, batches);
  }
}
