package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.causes.Cause;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.permtest.Reference;
import org.iidcheck.internal.stats.permtest.batch.BatchStatus;
import org.iidcheck.internal.study.CrossTable;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Caveat;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.wording.Headline;
import org.jspecify.annotations.Nullable;

/** The tables of tests, batches and pairs. */
record TestTables(Results results) {
  private static final int PAIRS_SHOWN = 12;
  private static final int BATCHES_SHOWN = 24;
  static final int GROUPS_SHOWN = 8;

  /** The tests that decide the verdict or, apart from them, those that lean on a model. */
  Markup tests(boolean modelDependent) {
    int groups = Math.min(GROUPS_SHOWN, results.scopes().size() - 1);
    List<Results.ScopeResult> scopes =
        Lists.join(List.of(results.pooled()), results.scopes().subList(0, groups));
    List<List<?>> rows = new ArrayList<>();
    for (Map.Entry<String, Results.TestResult> test : results.pooled().tests().entrySet()) {
      if (test.getValue().modelDependent() == modelDependent) {
        List<Markup> cells =
            scopes.stream().map(scope -> cell(scope.tests().get(test.getKey()))).toList();
        rows.add(Lists.join(List.of(question(test.getKey())), cells));
      }
    }
    Results.PoolsResult pools = results.pools();
    if (pools != null && !modelDependent) {
      pools.tests().forEach((key, test) -> rows.add(List.of(question(key), cell(test))));
    }
    // Where single samples were checked, the rotation test only stands beside the verdict.
    double p = results.pairTest().p();
    if (modelDependent == (results.evidence().sampleChecks() != null) && !Double.isNaN(p)) {
      Markup asked = question("Is any pair too alike for normal data?", "rotation pair test");
      rows.add(List.of(asked, modelDependent ? Words.p(p) : adjusted(p)));
    }
    Results.ContrastResult contrast = results.contrast();
    if (modelDependent && contrast != null) {
      Markup asked =
          question("Is the contrast larger than noise makes it? Real effects count too.", "tau");
      String above = Words.fixed(contrast.tauZ(), 1) + " standard errors above 1";
      rows.add(List.of(asked, Parts.noted("τ = " + Words.fixed(contrast.tau(), 2), above)));
    }
    Table<List<?>> table = new Table<>(rows);
    table.add(
        modelDependent ? "Question, and p for" : "Question, and adjusted p for", row -> row.get(0));
    String pooled = results.study().groups() == null ? "all samples" : "groups pooled";
    for (int i : Indices.upTo(scopes.size())) {
      String name = Objects.requireNonNullElse(scopes.get(i).group(), pooled);
      // The row of τ has one cell only.
      table.add(name, row -> i + 1 < row.size() ? row.get(i + 1) : "");
    }
    return table.draw();
  }

  private static Markup question(String key) {
    return question(Results.testOf(key).question(), key);
  }

  private static Markup question(String text, String key) {
    return Markup.of("{}<small><code>{}</code></small>", text, key);
  }

  private Markup cell(Results.@Nullable TestResult test) {
    if (test == null) {
      return Markup.of("–");
    }
    if (test.modelDependent()) {
      return Parts.noted(Words.p(test.p()), "statistic " + Words.number(test.statistic(), 3));
    }
    String alone = "alone " + Words.p(test.p()) + ", " + kind(test.pKind());
    return Parts.noted(test.decides() ? adjusted(test.pAdjusted()) : "not counted", alone);
  }

  private static String kind(@Nullable Reference reference) {
    return reference == null
        ? ""
        : reference == Reference.DIRECTIONS ? "rotation" : Records.word(reference);
  }

  List<Markup> screen() {
    List<Results.ScreenResult> columns = new ArrayList<>(results.screen());
    columns.sort(Comparator.comparingDouble(Results.ScreenResult::pAdjusted));
    return List.of(
        new Table<>(columns)
            .add("Column", Results.ScreenResult::column)
            .add("Explains", one -> Double.isNaN(one.share()) ? "–" : Words.percent(one.share()))
            .add(
                "By chance",
                one -> Double.isNaN(one.share()) ? "–" : Words.percent(one.chanceShare()))
            .add(
                "Adjusted p",
                one ->
                    Double.isNaN(one.pAdjusted())
                        ? "–"
                        : Parts.noted(adjusted(one.pAdjusted()), kind(one.pKind())))
            .add(
                "Tie to the groups",
                one ->
                    Words.fixed(100 * one.groupTie(), 0)
                        + (one.confounded() ? "%, confounded" : "%"))
            .draw(),
        Parts.paragraph(
            "Each share is of the variance that the design leaves, and a dash means that the design"
                + " leaves too little of the column. The tie is the share of the column that the"
                + " groups explain. A column that explains more than chance joins the model if it"
                + " can."));
  }

  private Markup adjusted(double p) {
    boolean counts =
        p <= results.parameters().level() && results.verdict().call() != Call.TOO_FEW_SAMPLES;
    return Markup.of(counts ? "<mark>{}</mark>" : "{}", Words.p(p));
  }

  Markup batch(Results.BatchResult batch) {
    CrossTable table = batch.crossTable();
    Decision decision = results.evidence().decision();
    String status =
        switch (batch.status()) {
          case TESTED ->
              decision.lacks(Caveat.Kind.BATCH_UNTESTED, batch.column())
                  ? "could not be tested"
                  : batch.pAdjusted() <= results.parameters().level()
                      ? "effect found"
                      : "no effect found";
          case CONFOUNDED -> "confounded with the group";
          case ADJUSTED -> "already in the design";
          case ONE_LEVEL, NO_REPEATS -> "cannot be tested";
        };
    String explains = " It explains {} of the variance, where chance gives {}.";
    String share =
        batch.status() == BatchStatus.TESTED
            ? Words.fill(explains, Words.percent(batch.share()), Words.percent(batch.chanceShare()))
            : "";
    String found = decision.tieOf(batch.column()).map(TestTables::tie).orElse(status);
    return Parts.figure(
        "Batch column " + Words.quote(batch.column()) + ": " + found,
        crossed("batch", table),
        "A batch can be told from biology only where a group spans several batches."
            + share
            + (cut(table) ? " The whole table is in results.json." : ""));
  }

  static boolean cut(CrossTable table) {
    return table.groups().size() > GROUPS_SHOWN || table.batches().size() > BATCHES_SHOWN;
  }

  /** Batches are the rows, since they are many and their names, often dates, are long. */
  static Markup crossed(String what, CrossTable crossed) {
    Table<Integer> table = Table.first(BATCHES_SHOWN, Indices.upTo(crossed.batches().size()));
    table.add("Samples in " + what, crossed.batches()::get);
    for (int group = 0; group < Math.min(GROUPS_SHOWN, crossed.groups().size()); group++) {
      int[] counts = crossed.counts().get(group);
      table.add(crossed.groups().get(group), batch -> counts[batch] == 0 ? "·" : counts[batch]);
    }
    return table.draw();
  }

  private static String tie(Cause tie) {
    return tie.kind() == Kind.NESTED
        ? "nested in the groups"
        : (Double.isFinite(tie.inflation()) ? "nearly " : "") + "confounded with the group";
  }

  Markup pairs() {
    List<Results.PairResult> pairs = results.pairs();
    if (pairs.isEmpty()) {
      return Markup.EMPTY;
    }
    return Parts.figure(
        "Pairs that are too alike: " + Words.count(pairs.size()),
        new Table<>(pairs.stream().limit(PAIRS_SHOWN).toList())
            .add("Samples", pair -> pair.a() + " and " + pair.b())
            .add("Correlation", pair -> Words.fixed(pair.correlation(), 2))
            .add("Reading", pair -> Headline.name(Objects.requireNonNull(pair.kind())))
            .draw(),
        "A correlation near 1 means one specimen measured twice, and a lower one a shared donor,"
            + " subtype or handling."
            + (pairs.size() > PAIRS_SHOWN ? " All are in pairs.tsv." : ""));
  }
}
