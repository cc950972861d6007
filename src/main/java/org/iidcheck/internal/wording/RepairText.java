package org.iidcheck.internal.wording;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.causes.text.DriftText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.repair.Corrected;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.study.LeftOut;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Evidence;
import org.iidcheck.internal.verdict.Recheck;
import org.iidcheck.internal.verdict.Recommendation;

/** Puts the repair into words. */
public record RepairText(Evidence evidence) {

  public static final String NOT_FOR_TESTING =
      "corrected.tsv is for heatmaps and PCA. Do not test genes or train a classifier on it.";

  private Recommendation list() {
    return evidence.decision().list();
  }

  /** Which list to use, and why. It has no number of genes. */
  public String reason() {
    StudyModel model = evidence.model();
    String about = Words.quote(list().about());
    String with = model.additions().isEmpty() ? "" : " with " + change();
    String remains = "Some dependence remains" + with;
    return switch (list().reason()) {
      case NO_CONTRAST -> "No two groups were compared.";
      case SINGLE_CELLS ->
          "The columns look like single cells, which are no replicates. Sum them with --aggregate,"
              + " or name their donors with --subject.";
      case CONFOUNDED ->
          "No model can say which differences are biology, since " + confounded() + ".";
      case TOO_FEW_REPLICATES -> "The design leaves too few replicates.";
      case OUTDATED ->
          "An earlier version made these files, and no list of theirs has the model that this study"
              + " needs. Run 'iidcheck repair' again.";
      case TERM_DOES_NOT_FIT ->
          "There are too few replicates to allow for " + about + ", which has an effect.";
      case OVERCORRECTED ->
          "The matrix was corrected for "
              + about
              + ", and no model gives back the noise that this took. Give the uncorrected matrix.";
      case MODEL_HOLDS ->
          with.isEmpty()
              ? "Nothing had to be added to your model."
              : "This is the list" + with + ".";
      case DEPENDENCE_REMAINS ->
          remains
              + ", so this is the robust list, which estimates it from the genes."
              + (model.design().orderColumn() == null
                  ? " Records of the run, as --order and --batch, may give a longer one."
                  : "");
      case NOTHING_PASSES -> remains + ", but no gene passes anyway.";
      case REMAINDER_IS_SMALL -> remains + ", but it could account for only " + lean() + ".";
      case REMAINDER_MAY_BE_ALL ->
          remains
              + ", and it could account for "
              + lean()
              + ". Records of the run, as --order and --batch, may settle it.";
    };
  }

  private String lean() {
    double share = Objects.requireNonNull(Recommendation.lean(evidence.repair()));
    return Words.fixed(Math.max(1, 100 * share), 0) + "% of " + words().signal();
  }

  private String confounded() {
    return words().subject() + (words().ofSlopes() ? " is" : " are") + " confounded";
  }

  private ContrastText words() {
    return new ContrastText(evidence.model().contrast());
  }

  /** The one answer; nothing without a contrast. */
  public Optional<String> answer() {
    GeneLists lists = evidence.repair().lists();
    Integer count = list().genes();
    if (count == null || lists == null) {
      return Optional.ofNullable(evidence.contrast())
          .map(unused -> words().title() + " gets no gene list. " + reason());
    }
    String rate = Words.number(evidence.parameters().fdr(), 6);
    String text = words().title() + ", at FDR " + rate + ": " + Words.count(count, "gene");
    text += ", in gene_list.tsv. ";
    Integer firm = list().firm(lists);
    if (firm != null && count > 0) {
      String are = firm == 1 ? " is firm (passes" : " are firm (pass";
      text += "Of those, " + Words.count(firm) + are + " the robust test too). ";
    }
    if (lists.margin() > 0) {
      String margin = Words.number(lists.margin(), 2);
      text += "Differences had to pass a margin of " + margin + " (--min-change). ";
    }
    return Optional.of(text + reason());
  }

  /** What the rest of the list stands on, if under half of it is firm. */
  private Optional<String> notFirm() {
    Integer genes = list().genes();
    Integer firm = list().firm(evidence.repair().lists());
    if (genes == null || firm == null || 2 * firm >= genes) {
      return Optional.empty();
    }
    return Optional.of(
        "A firm gene stands even if something unrecorded sets the samples apart. "
            + (genes - firm == 1
                ? "The one that is not firm rests"
                : "The " + Words.count(genes - firm) + " that are not firm rest")
            + " on a pattern that moves many genes together. Groups can differ along a pattern that"
            + " also varies within them, as tumours do from normal tissue. If it is that biology,"
            + " the whole list stands; if it is handling or a batch, only the firm genes do. The"
            + " matrix cannot say which. The column firm marks them.");
  }

  /** Why a term that was found is not in the model. */
  public String why(LeftOut term) {
    return switch (term.reason()) {
      case CONFOUNDED -> "No term helps, since " + confounded() + ".";
      case SORTED_COLUMNS ->
          "It comes from the order of the matrix's columns, which follows "
              + words().subject()
              + ".";
      case WEAK_ORDER -> "Only the matrix's column order shows it, and weakly.";
      case NO_ROOM -> "It shows no clear effect, and too few replicates would be left with it.";
      case WITHIN_REPLICATES ->
          Words.fill(
              "The means of each '{}' already allow for it.", evidence.model().unitColumns());
      case FOLLOWS_FROM_OTHERS -> "The other terms already allow for it.";
      case UNKNOWN_LEVELS -> "It is unknown for too many samples.";
      case TOO_FEW_REPLICATES -> "With it, too few replicates would be left to test the genes.";
    };
  }

  private List<String> leftOut() {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    for (LeftOut term : evidence.model().leftOut()) {
      if (term.reason() != LeftOut.Reason.CONFOUNDED) {
        byReason.computeIfAbsent(why(term), unused -> new ArrayList<>()).add(term.term());
      }
    }
    List<String> sentences = new ArrayList<>();
    String refused = "'{}' {} not added. {}";
    byReason.forEach(
        (why, terms) ->
            sentences.add(Words.fill(refused, terms, terms.size() > 1 ? "were" : "was", why)));
    String unbatched = "The gene tests leave out the samples whose batch is unknown: ";
    unknown().ifPresent(names -> sentences.add(unbatched + names + "."));
    return sentences;
  }

  /** The names of the samples whose batch is unknown. */
  private Optional<String> unknown() {
    int[] unknown = Indices.without(evidence.design().size(), evidence.model().samples());
    return unknown.length == 0 ? Optional.empty() : Optional.of(names(unknown));
  }

  private String names(int[] samples) {
    return Words.list(ShortNames.of(evidence.design().sampleIds(), samples));
  }

  /** For each group that has genes of its own, a sentence and their ids. The target is first. */
  public Map<String, List<String>> onlyIn() {
    Map<String, List<String>> own = new LinkedHashMap<>();
    GeneTests tests = evidence.genes();
    if (tests == null) {
      return own;
    }
    for (int sign : new int[] {1, -1}) {
      List<String> ids = tests.table().seenOnlyIn(sign);
      if (!ids.isEmpty()) {
        String genes = Words.count(ids.size(), "gene") + (ids.size() == 1 ? " is" : " are");
        String seen = tests.contrast().side(sign).get(0);
        String never = tests.contrast().side(-sign).get(0);
        own.put(Words.fill("{} seen throughout {} and never in {}.", genes, seen, never), ids);
      }
    }
    return own;
  }

  /** How the list changes without the named samples; nothing if there are none. */
  private Optional<String> withoutNamed() {
    GeneLists lists = evidence.repair().lists();
    SampleChecks checks = evidence.sampleChecks();
    if (lists == null
        || list().use() != Recommendation.Use.REPAIRED
        || checks == null
        || checks.named().length == 0) {
      return Optional.empty();
    }
    double[] q = lists.withoutNamed();
    return Optional.of(
        "Without "
            + names(checks.named())
            + (q == null
                ? ", too few samples are left for a gene list."
                : Words.fill(
                    ", the list has {}: {} drop out, and {} join. iidcheck has kept them in.",
                    Words.count(Objects.requireNonNull(lists.discoveriesWithoutNamed()), "gene"),
                    Words.count(lists.lost(lists.q(), q)),
                    Words.count(lists.lost(q, lists.q())))));
  }

  /** For the first screen: which list to use, and what might still be wrong with it. */
  public List<String> brief() {
    return sentences(Objects.requireNonNullElse(list().genes(), 0) > 0);
  }

  public List<String> all() {
    return sentences(true);
  }

  private List<String> sentences(boolean ofNamed) {
    List<String> all = new ArrayList<>();
    answer().ifPresent(all::add);
    notFirm().ifPresent(all::add);
    for (String own : onlyIn().keySet()) {
      all.add(own + " No test applies to those; only_in of genes.tsv marks them.");
    }
    all.addAll(leftOut());
    withoutNamed().filter(unused -> ofNamed).ifPresent(all::add);
    pools().ifPresent(all::add);
    recheck().ifPresent(all::add);
    return all;
  }

  /** What corrected.tsv is rid of, and what it is not; or else how to get that table. */
  public String corrected() {
    Corrected table = evidence.repair().corrected();
    if (table == null) {
      return "--corrected writes the values without the model's batches, drift and covariates.";
    }
    Stream<String> refused =
        evidence.model().leftOut().stream()
            .filter(term -> term.reason() != LeftOut.Reason.FOLLOWS_FROM_OTHERS)
            .map(LeftOut::term);
    List<String> stay = Lists.join(refused.toList(), Terms.names(evidence.model().addedUnits()));
    return NOT_FOR_TESTING
        + (table.terms().isEmpty()
            ? " The model has no batch or covariate to take out, so it holds the prepared values."
            : Words.fill(" It holds the prepared values, less the effect of '{}'.", table.terms()))
        + (stay.isEmpty() ? "" : Words.fill(" Any effect of '{}' is still in it.", stay))
        + unknown()
            .map(names -> " Where the batch is unknown it has NA: " + names + ".")
            .orElse("");
  }

  /** What the pools say of the repair; nothing without them. */
  public Optional<String> pools() {
    return Optional.ofNullable(evidence.repair().pools()).map(DriftText::of);
  }

  /** What the tests say once the remedy is applied; nothing if there is none. */
  private Optional<String> recheck() {
    PermutationTests tests = evidence.repair().recheck();
    if (tests == null) {
      return Optional.empty();
    }
    String p = " (p = " + Words.p(tests.p()) + ").";
    return Optional.of(
        "With "
            + (list().genes() == null ? change() : "that model")
            + switch (Recheck.ofTests(tests, evidence.parameters().level())) {
              case DEPENDENT -> ", some dependence remains" + p;
              case TOO_FEW_SAMPLES ->
                  ", too few samples are left to test whether any dependence remains.";
              case REVIEW, NO_EVIDENCE -> ", the tests find no more drift, block or batch" + p;
            });
  }

  private String change() {
    StudyModel model = evidence.model();
    String terms = DriftText.quoted(model.added()) + " in the model";
    String units = "each " + Words.quote(model.unitColumns()) + " as one replicate";
    return model.added().isEmpty()
        ? units
        : model.addedUnits().isEmpty() ? terms : terms + " and " + units;
  }
}
