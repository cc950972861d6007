package org.iidcheck.internal.input.sheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Builds the design from the columns that the options name. */
public final class DesignBuilder {
  private final List<Attached> sheets;
  private final List<String> sampleIds;
  private final Notes notes;

  private record Column(Attached source, int index, String name, List<String> values) {
    UserError error(int sample, String problem) {
      return source.error(sample, index, problem);
    }
  }

  /** Columns are sought in the sheets in turn. */
  public DesignBuilder(List<Attached> sheets, List<String> sampleIds, Notes notes) {
    this.sheets = sheets;
    this.sampleIds = sampleIds;
    this.notes = notes;
  }

  public Design build(
      List<String> groups,
      @Nullable String order,
      List<String> batches,
      @Nullable DateOrder dateOrder) {
    Column orderColumn = order == null ? null : find(order, "--order");
    Design design =
        new Design(
            sampleIds,
            groups.isEmpty()
                ? null
                : groups(groups.stream().map(name -> find(name, "--group")).toList()),
            orderColumn == null
                ? Indices.upTo(sampleIds.size())
                : new RunOrder(orderColumn.values(), orderColumn::error).sort(dateOrder, notes),
            orderColumn == null ? null : orderColumn.name(),
            batches.stream()
                .map(name -> find(name, "--batch"))
                .distinct()
                .map(this::batch)
                .toList());
    if (design.loners().length == design.size()) {
      throw new UserError(
          "--group "
              + Words.quote(groups)
              + " puts every sample in a group of its own, which leaves nothing to compare. Give"
              + " the column of conditions.");
    }
    return design;
  }

  private Column find(String name, String option) {
    for (Attached attached : sheets) {
      int index = attached.sheet().find(name);
      if (index >= 0) {
        return new Column(
            attached, index, attached.sheet().columns().get(index), attached.values(index));
      }
    }
    if (sheets.isEmpty()) {
      throw new UserError(
          option
              + " names the column "
              + Words.quote(name)
              + ", but there is no sample sheet. Give one with --input.");
    }
    List<String> known =
        sheets.stream()
            .flatMap(attached -> attached.sheet().columns().stream())
            .filter(column -> !column.isEmpty())
            .distinct()
            .toList();
    throw new UserError(
        sheets.get(0).sheet().name()
            + " has no column "
            + Words.quote(name)
            + " for "
            + option
            + "."
            + Words.suggestion(name, known)
            + " Its columns are "
            + String.join(", ", known.stream().limit(60).map(Words::quote).toList())
            + (known.size() > 60 ? " and more." : "."));
  }

  /** Several columns make one group for each combination of their values. */
  private Factor groups(List<Column> columns) {
    List<List<String>> combinations = new ArrayList<>();
    for (Column column : columns) {
      int empty = column.values().indexOf("");
      if (empty >= 0) {
        throw column.error(
            empty,
            "sample "
                + Words.quote(sampleIds.get(empty))
                + " has no group (the cell is empty or NA). Fill it in, or leave the sample out of"
                + " the sheet.");
      }
      warnOfNearLevels(column);
    }
    for (int sample = 0; sample < sampleIds.size(); sample++) {
      int index = sample;
      combinations.add(columns.stream().map(column -> column.values().get(index)).toList());
    }
    Factor groups =
        Factor.of(
            String.join(":", columns.stream().map(Column::name).toList()),
            combinations.stream().map(parts -> String.join(":", parts)).toList());
    if (groups.levels().size() < new HashSet<>(combinations).size()) {
      throw new UserError(
          "The values of the --group columns hold colons, which makes different groups look alike."
              + " Replace the colons.");
    }
    return groups;
  }

  private Factor batch(Column column) {
    int[] unlabelled =
        Indices.where(sampleIds.size(), sample -> column.values().get(sample).isEmpty());
    if (unlabelled.length > 0) {
      notes.warn(
          "Batch column "
              + Words.quote(column.name())
              + " has no value for "
              + Words.list(Indices.pick(sampleIds, unlabelled))
              + ", which count as in no batch.");
    }
    warnOfNearLevels(column);
    return Factor.of(column.name(), column.values()).sorted();
  }

  private void warnOfNearLevels(Column column) {
    Map<String, String> seen = new HashMap<>();
    for (String level : new LinkedHashSet<>(column.values())) {
      String earlier =
          seen.putIfAbsent(
              Normalizer.normalize(level, Normalizer.Form.NFKC)
                  .toLowerCase(Locale.ROOT)
                  .replaceAll("[\\s\\p{Z}]|[.,;]$", ""),
              level);
      if (earlier != null) {
        notes.warn(
            "Column "
                + Words.quote(column.name())
                + " has both "
                + Words.quote(earlier)
                + " and "
                + Words.quote(level)
                + ", which count as different levels.");
      }
    }
  }
}
