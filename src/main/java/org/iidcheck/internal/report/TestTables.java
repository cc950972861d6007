package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.permtest.Reference;
import org.iidcheck.internal.stats.permtest.batch.BatchStatus;
import org.iidcheck.internal.study.CrossTable;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Caveat;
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
      rows.add(List.of(asked, noted("τ = " + Words.fixed(contrast.tau(), 2), above)));
    }
    List<String> header =
        new ArrayList<>(
            List.of(modelDependent ? "Question, and p for" : "Question, and adjusted p for"));
    scopes.forEach(
        scope -> header.add(Parts.scopeName(scope.group(), results.evidence().design())));
    return Parts.table(header, rows);
  }

  private static Markup noted(Object main, String note) {
    return Markup.of("{}<small>{}</small>", main, note);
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
      return noted(Words.p(test.p()), "statistic " + Words.number(test.statistic(), 3));
    }
    String alone = "alone " + Words.p(test.p()) + ", " + kind(test.pKind());
    return noted(test.decides() ? adjusted(test.pAdjusted()) : "not counted", alone);
  }

  private static String kind(@Nullable Reference reference) {
    return reference == null
        ? ""
        : reference == Reference.DIRECTIONS ? "rotation" : Records.word(reference);
  }

  Markup screen() {
    List<List<Object>> rows =
        results.screen().stream()
            .sorted(Comparator.comparingDouble(Results.ScreenResult::pAdjusted))
            .map(
                column ->
                    List.<Object>of(
                        column.column(),
                        Double.isNaN(column.share()) ? "–" : Words.percent(column.share()),
                        Double.isNaN(column.share()) ? "–" : Words.percent(column.chanceShare()),
                        Double.isNaN(column.pAdjusted())
                            ? "–"
                            : noted(adjusted(column.pAdjusted()), kind(column.pKind())),
                        Words.fixed(100 * column.groupTie(), 0)
                            + "%"
                            + (column.confounded() ? ", confounded" : "")))
            .toList();
    return Markup.of(
        "{}{}",
        Parts.table(
            List.of("Column", "Explains", "By chance", "Adjusted p", "Tie to the groups"), rows),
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
    String status =
        switch (batch.status()) {
          case TESTED ->
              results.evidence().decision().lacks(Caveat.Kind.BATCH_UNTESTED, batch.column())
                  ? "could not be tested"
                  : batch.pAdjusted() <= results.parameters().level()
                      ? "effect found"
                      : "no effect found";
          case CONFOUNDED -> "confounded with the group";
          case ADJUSTED -> "already in the design";
          case ONE_LEVEL, NO_REPEATS -> "cannot be tested";
        };
    String share =
        batch.status() == BatchStatus.TESTED
            ? Words.fill(
                " It explains {} of the variance, where chance gives {}.",
                Words.percent(batch.share()),
                Words.percent(batch.chanceShare()))
            : "";
    return Parts.figure(
        "Batch column " + Words.quote(batch.column()) + ": " + tie(batch).orElse(status),
        crossed("batch", table),
        "A batch can be told from biology only where a group spans several batches."
            + share
            + (cut(table) ? " The whole table is in results.json." : ""));
  }

  static boolean cut(CrossTable table) {
    return table.groups().size() > GROUPS_SHOWN || table.batches().size() > BATCHES_SHOWN;
  }

  /** Batches are the rows, since they are many and their names, often dates, are long. */
  static Markup crossed(String what, CrossTable table) {
    int groups = Math.min(GROUPS_SHOWN, table.groups().size());
    List<List<Object>> rows = new ArrayList<>();
    for (int level = 0; level < Math.min(BATCHES_SHOWN, table.batches().size()); level++) {
      rows.add(new ArrayList<>(List.of(table.batches().get(level))));
      for (int[] counts : table.counts().subList(0, groups)) {
        rows.get(level).add(counts[level] == 0 ? "·" : counts[level]);
      }
    }
    return Parts.table(
        Lists.join(List.of("Samples in " + what), table.groups().subList(0, groups)), rows);
  }

  private Optional<String> tie(Results.BatchResult batch) {
    return results.evidence().decision().of(Kind.CONFOUNDED, Kind.NESTED).stream()
        .filter(tied -> tied.columns().contains(batch.column()))
        .findFirst()
        .map(
            tied ->
                tied.kind() == Kind.NESTED
                    ? "nested in the groups"
                    : (Double.isFinite(tied.inflation()) ? "nearly " : "")
                        + "confounded with the group");
  }

  Markup pairs() {
    List<Results.PairResult> pairs = results.pairs();
    if (pairs.isEmpty()) {
      return Markup.EMPTY;
    }
    List<List<String>> rows =
        pairs.stream()
            .limit(PAIRS_SHOWN)
            .map(
                pair ->
                    List.of(
                        pair.a() + " and " + pair.b(),
                        Words.fixed(pair.correlation(), 2),
                        Headline.name(Objects.requireNonNull(pair.kind()))))
            .toList();
    return Parts.figure(
        "Pairs that are too alike: " + Words.count(pairs.size()),
        Parts.table(List.of("Samples", "Correlation", "Reading"), rows),
        "A correlation near 1 means one specimen measured twice, and a lower one a shared donor,"
            + " subtype or handling."
            + (pairs.size() > PAIRS_SHOWN ? " All are in pairs.tsv." : ""));
  }
}
