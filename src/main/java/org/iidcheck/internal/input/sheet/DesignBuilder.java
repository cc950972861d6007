package org.iidcheck.internal.input.sheet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.Replication;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/** Builds the design from the columns that the options name. */
public final class DesignBuilder {
  private final Annotations annotations;
  private final List<String> sampleIds;
  private final String controls;
  private final Notes notes;
  private final Map<String, SheetColumn> used = new HashMap<>();

  /** The columns of --group and --adjust, which are categories even if they hold numbers. */
  private final Set<String> categorical = new HashSet<>();

  /** {@code controls} is the advice of {@link Controls}. */
  public DesignBuilder(Annotations annotations, String controls, Notes notes) {
    this.annotations = annotations;
    this.sampleIds = List.copyOf(annotations.ids());
    this.controls = controls;
    this.notes = notes;
  }

  public Design build(DesignColumns named, @Nullable DateOrder dateOrder) {
    List<SheetColumn> crossed = findAll(named.groups(), "--group");
    Factor groups = crossed.isEmpty() ? null : categories(crossed, "--group");
    OrderColumns order = OrderColumns.of(annotations, named.order());
    if (dateOrder != null && order.name() == null) {
      throw new UserError("--date-order needs --order, the column of dates.");
    }
    double[] keys = named.unordered() ? new double[sampleIds.size()] : order.keys(dateOrder, notes);
    List<Factor> batches =
        new ArrayList<>(findAll(named.batches(), "--batch").stream().map(this::batch).toList());
    List<Factor> factors =
        terms(named.adjust(), "--adjust").stream()
            .map(columns -> categories(columns, "--adjust").sorted())
            .toList();
    List<Covariate> covariates = covariates(named.covariates());
    String subjectName = named.subject();
    Factor subject =
        subjectName != null
            ? subject(terms(List.of(subjectName), "--subject").get(0))
            : groups == null ? null : matchedSets(factors, groups);
    for (SheetColumn column : order.batches()) {
      if (!used.containsKey(column.name())) {
        batches.add(batch(use(column, "--order")));
        notes.decide("Column '{}' of --order is tested as a batch too.", column.name());
      }
    }
    order.columns().forEach(column -> use(column, "--order"));
    Stream<SheetColumn> unused =
        named.unnamed(annotations).filter(column -> !used.containsKey(column.name()));
    Design design =
        new Design(
            sampleIds,
            groups,
            keys == null ? Indices.upTo(sampleIds.size()) : RunOrder.sort(keys, sampleIds),
            order.name(),
            List.copyOf(batches),
            keys,
            Terms.of(Lists.join(factors, covariates)),
            subject,
            Terms.of(OtherColumns.of(unused, dateOrder)),
            crossed.size() > 1 ? crossed.stream().map(SheetColumn::name).toList() : null,
            named.assumed().isEmpty() ? null : named.assumed());
    new DesignCheck(design, annotations).require(notes);
    if (subject != null && design.replication().paired()) {
      notes.decide(
          "The subjects of '{}' stand in several groups, so groups are compared within subjects.",
          subject.name());
    } else if (subject != null) {
      int[][] units = subject.split(design.runOrder());
      notes.decide(
          "The {} subjects of '{}' are the units of replication, and not the samples.{}",
          subject.levels().size(),
          subject.name(),
          covariates.stream().allMatch(term -> term.constantWithin(units))
              ? ""
              : " A slope on a covariate that varies within most of them is taken within them.");
    }
    return design;
  }

  private List<SheetColumn> findAll(List<String> names, String option) {
    return names.stream()
        .map(name -> use(annotations.find(name, option), option))
        .distinct()
        .toList();
  }

  /** For each name its column, or the columns of its interaction. */
  private List<List<SheetColumn>> terms(List<String> names, String option) {
    return names.stream()
        .map(name -> annotations.parts(name, option))
        .map(parts -> parts.stream().map(column -> use(column, option)).toList())
        .distinct()
        .toList();
  }

  private List<Covariate> covariates(List<String> names) {
    List<Covariate> all = new ArrayList<>();
    for (List<SheetColumn> parts : terms(names, "--covariate")) {
      parts.forEach(column -> complete(column, "value"));
      all.addAll(
          parts.size() == 1
              ? List.of(parts.get(0).numbers())
              : Interaction.slopes(parts, categorical));
    }
    Set<String> seen = new HashSet<>();
    for (String name : Terms.names(all)) {
      if (!seen.add(name)) {
        throw UserError.of(
            "Two slopes of --covariate are both called '{}'. Give the levels of their columns"
                + " different names.",
            name);
      }
    }
    return all;
  }

  /**
   * An adjusted column whose levels are pairs, or larger sets with one sample of a group each. As
   * the subject it gives the same gene tests, and whole sets can change places in the permutations.
   */
  private static @Nullable Factor matchedSets(List<Factor> adjusted, Factor groups) {
    return adjusted.stream()
        .filter(sets -> sets.levels().size() > groups.levels().size())
        .filter(
            sets -> {
              Replication counted = Replication.of(sets, groups);
              return counted.paired() && !counted.averaged();
            })
        .max(Comparator.comparingLong(Factor::levelsPresent).thenComparing(Factor::name))
        .orElse(null);
  }

  /** Each sample's size factor. */
  public double[] sizeFactors(String name) {
    SheetColumn column = complete(findAll(List.of(name), "--size-factor").get(0), "size factor");
    double[] factors = column.parsed();
    column.refuse(
        i -> !(factors[i] > 1 / Limits.LARGEST_VALUE && factors[i] < Limits.LARGEST_VALUE),
        "'{}' is no positive number, which --size-factor needs. Correct it.");
    return column.numbers().values();
  }

  /** Refuses a column with a gap; {@code what} is what a cell holds. */
  private SheetColumn complete(SheetColumn column, String what) {
    int empty = column.values().indexOf("");
    if (empty >= 0) {
      throw column.error(
          empty,
          "sample '{}' has no {} (the cell is empty or NA). Fill it in, or leave the sample out"
              + " with --exclude. Give injections of a pooled sample as --pools.{}",
          sampleIds.get(empty),
          what,
          controls.isEmpty() ? "" : " " + controls);
    }
    return column;
  }

  /** Several columns make one level for each combination of their values. */
  private Factor categories(List<SheetColumn> columns, String option) {
    for (SheetColumn column : columns) {
      complete(column, option.equals("--group") ? "group" : "value");
      questionMeasurement(column, option);

      categorical.add(column.name());
    }
    return Interaction.crossing(columns);
  }

  /** Plates and days have numbers too, so to adjust for one that recurs is no certain mistake. */
  private void questionMeasurement(SheetColumn column, String option) {
    String samples = Words.count(sampleIds.size(), "sample");
    String numbers = column.levels().size() + " different numbers for " + samples;
    String holds = Words.fill("{} '{}' holds {}", option, column.name(), numbers);
    boolean group = option.equals("--group");
    if (column.looksMeasured() || (group && column.recursByChance())) {
      throw UserError.of(
          "{}: {}, each of which would be a group of its own. Give a measurement as --covariate{}."
              + " Give the ids of individuals as --subject. If the numbers are categories, put a"
              + " letter before each.",
          column.source().sheet().name(),
          holds,
          group ? ", and as --contrast for its slope" : "");
    }
    if (column.recursByChance()) {
      notes.warn(
          "{}, each of which is taken for a category. If it is a measurement, give it as"
              + " --covariate.",
          holds);
    }
  }

  /** Null if no two samples share a subject. */
  private @Nullable Factor subject(List<SheetColumn> columns) {
    columns.forEach(column -> complete(column, "subject"));
    Factor subject = Interaction.crossing(columns).sorted();
    if (subject.levels().size() < sampleIds.size()) {
      return subject;
    }
    notes.warn("No two samples have the same '{}', so --subject changes nothing.", subject.name());
    return null;
  }

  private SheetColumn use(SheetColumn column, String option) {
    if (List.of("--covariate", "--size-factor").contains(option)) {
      return used.computeIfAbsent(column.name(), unused -> column);
    }
    SpreadsheetDamage.warnOfRounding(column, notes);
    return used.computeIfAbsent(column.name(), unused -> column.respelled(notes));
  }

  private Factor batch(SheetColumn column) {
    Factor batch = column.labels().sorted();
    int[] unlabelled = batch.members(Factor.UNLABELLED);
    if (unlabelled.length > 0) {
      notes.warn(
          "Batch column '{}' has no value for {}. Their batch is unknown, so they are left out of"
              + " any model that has it.",
          column.name(),
          Words.list(ShortNames.of(sampleIds, unlabelled)));
    }

    return batch;
  }
}
