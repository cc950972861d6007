package org.iidcheck.internal.input.sheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Builds the design from the columns that the options name. */
public final class DesignBuilder {
  private final List<Attached> sheets;
  private final List<String> sampleIds;
  private final Notes notes;
  private final Set<String> used = new HashSet<>();

  /** Columns are sought in the sheets in turn. */
  public DesignBuilder(List<Attached> sheets, List<String> sampleIds, Notes notes) {
    this.sheets = sheets;
    this.sampleIds = sampleIds;
    this.notes = notes;
  }

  public Design build(DesignColumns named, @Nullable DateOrder dateOrder) {
    List<SheetColumn> crossed = findAll(named.groups(), "--group");
    Factor groups = crossed.isEmpty() ? null : groups(crossed);
    String orderName = named.order();
    SheetColumn order = orderName == null ? null : find(orderName, "--order");
    double[] keys = order == null ? null : new RunOrder(order).keys(dateOrder, notes);
    List<Factor> batches = findAll(named.batches(), "--batch").stream().map(this::batch).toList();
    List<Term> adjusted =
        Terms.join(
            findAll(named.adjust(), "--adjust").stream()
                .map(column -> categories(column, "--adjust"))
                .toList(),
            findAll(named.covariates(), "--covariate").stream()
                .map(column -> complete(column, "value").numbers())
                .toList());
    String subjectName = named.subject();
    Factor subject = subjectName == null ? null : subject(find(subjectName, "--subject"));
    Design design =
        new Design(
            sampleIds,
            groups,
            keys == null ? Indices.upTo(sampleIds.size()) : RunOrder.sort(keys, sampleIds),
            order == null ? null : order.name(),
            batches,
            keys,
            Terms.of(adjusted),
            subject,
            Terms.of(OtherColumns.of(sheets, used)),
            crossed.size() > 1 ? crossed.stream().map(SheetColumn::name).toList() : null);
    DesignCheck.require(design, sheets.isEmpty() ? "" : sheets.get(0).sheet().name(), notes);
    if (subject != null) {
      notes.decide(
          design.replication().paired()
              ? "The subjects of "
                  + Words.quote(subject.name())
                  + " stand in several groups, so groups are compared within subjects."
              : "The "
                  + subject.levels().size()
                  + " subjects of "
                  + Words.quote(subject.name())
                  + " are the units of replication, and not the samples.");
    }
    return design;
  }

  private List<SheetColumn> findAll(List<String> names, String option) {
    return names.stream().map(name -> find(name, option)).distinct().toList();
  }

  /** Refuses a column with a gap; {@code what} is what a cell holds. */
  private SheetColumn complete(SheetColumn column, String what) {
    int empty = column.values().indexOf("");
    if (empty >= 0) {
      throw column.error(
          empty,
          "sample "
              + Words.quote(sampleIds.get(empty))
              + " has no "
              + what
              + " (the cell is empty or NA). Fill it in, or leave the sample out of the sheet.");
    }
    return column;
  }

  private Factor categories(SheetColumn column, String option) {
    complete(column, option.equals("--group") ? "group" : "value");
    Factor factor = Factor.of(column.name(), column.values());
    if (column.looksMeasured()) {
      throw new UserError(
          column.source().sheet().name()
              + ": "
              + option
              + " "
              + Words.quote(column.name())
              + " holds "
              + factor.levels().size()
              + " different numbers for "
              + Words.count(sampleIds.size(), "sample")
              + ", so that one sample after another is in a group of its own. Give a measurement as"
              + " --covariate, and the ids of individuals as --subject.");
    }
    warnOfNearLevels(column);
    return factor.sorted();
  }

  /** Null if no two samples share a subject. */
  private @Nullable Factor subject(SheetColumn column) {
    Factor subject = Factor.of(column.name(), complete(column, "subject").values()).sorted();
    warnOfNearLevels(column);
    if (subject.levels().size() < sampleIds.size()) {
      return subject;
    }
    notes.warn(
        "No two samples have the same "
            + Words.quote(column.name())
            + ", so --subject changes nothing.");
    return null;
  }

  private SheetColumn find(String name, String option) {
    SheetColumn column = new Annotations(sheets).find(name, option);
    used.add(column.name());
    if (!option.equals("--covariate")) {
      SpreadsheetDamage.warnOfRounding(column, notes);
    }
    return column;
  }

  /** Several columns make one group for each combination of their values. */
  private Factor groups(List<SheetColumn> columns) {
    List<List<String>> combinations = new ArrayList<>();
    columns.forEach(column -> categories(column, "--group"));
    for (int sample = 0; sample < sampleIds.size(); sample++) {
      int index = sample;
      combinations.add(columns.stream().map(column -> column.values().get(index)).toList());
    }
    Factor groups =
        Factor.of(
            String.join(":", columns.stream().map(SheetColumn::name).toList()),
            combinations.stream().map(parts -> String.join(":", parts)).toList());
    if (groups.levels().size() < new HashSet<>(combinations).size()) {
      throw new UserError(
          "The values of the --group columns hold colons, which makes different groups look alike."
              + " Replace the colons.");
    }
    return groups;
  }

  private Factor batch(SheetColumn column) {
    int[] unlabelled =
        Indices.where(sampleIds.size(), sample -> column.values().get(sample).isEmpty());
    if (unlabelled.length > 0) {
      notes.warn(
          "Batch column "
              + Words.quote(column.name())
              + " has no value for "
              + Words.list(ShortNames.of(sampleIds, unlabelled))
              + ". Their batch is unknown, so they are left out of any model that has it.");
    }
    warnOfNearLevels(column);
    return Factor.of(column.name(), column.values()).sorted();
  }

  private void warnOfNearLevels(SheetColumn column) {
    Map<String, String> seen = new HashMap<>();
    for (String level : new LinkedHashSet<>(column.values())) {
      String earlier =
          seen.putIfAbsent(
              Normalizer.normalize(SpreadsheetDamage.ungarbled(level), Normalizer.Form.NFKC)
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
