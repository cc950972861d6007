package org.iidcheck.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.hidden.Split;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.permtest.ScopeTests;
import org.iidcheck.internal.stats.samples.Doubt;
import org.iidcheck.internal.stats.samples.SampleChecks;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.LeftOut;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;
import org.jspecify.annotations.Nullable;

/**
 * The findings about the design and the run, not about single samples; and the model they ask for.
 */
public record DesignFindings(Design design, @Nullable Contrast contrast, List<Finding> findings) {

  public static DesignFindings of(
      Spectra spectra, PermutationTests tests, @Nullable Contrast contrast, double level) {
    Design design = spectra.design();
    List<Finding> findings = new ArrayList<>();
    new Ties(design, contrast).recorded().forEach(tie -> findings.add(new Finding.Tied(tie)));
    if (tests.leastP(design, level) <= level || tests.pools() != null) {
      List<Factor> batches = tests.batchesFound(design, level);
      for (int i = 0; i < design.batches().size(); i++) {
        if (batches.contains(design.batches().get(i))) {
          findings.add(evidenceOfBatch(i, spectra, tests, level));
        }
      }
      findings.addAll(OrderFindings.of(spectra, tests, batches.size(), level));
    }
    return new DesignFindings(design, contrast, findings);
  }

  /** As the study as a whole shows it or, if that does not, as the clearest group does. */
  private static Finding evidenceOfBatch(
      int index, Spectra spectra, PermutationTests tests, double level) {
    String column = spectra.design().batches().get(index).name();
    double[] p =
        tests.scopes().stream().mapToDouble(one -> one.adjustedOfBatch(column).orElse(1)).toArray();
    int clearest = Indices.sortedBy(p)[0];
    boolean inPools = p[clearest] > level;
    int scope = inPools || p[p.length - 1] <= level ? p.length - 1 : clearest;
    return new Finding.Batch(
        tests.scopes().get(scope).batches().get(index),
        spectra.scopes().get(scope).scope().group(),
        inPools,
        tests.adjustedOfBatch(column));
  }

  /** The recorded batches that were found. */
  public List<Factor> batches() {
    return Finding.only(Finding.Batch.class, findings).stream()
        .map(found -> design.column(found.column()))
        .toList();
  }

  /**
   * Whether the named samples could be the whole cause of a pattern along the run. Copies and
   * blocks of outliers are dependence anyway. Other odd samples must stand apart, and the pattern
   * be no clearer than their places could make it: or a stronger fault would get a milder verdict.
   * A sample that is unlike its subject may be so because of the pattern.
   */
  public boolean mayComeFrom(SampleChecks checks) {
    List<Finding> patterns = findings.stream().filter(found -> found.kind().alongRun()).toList();
    int[] odd = checks.odd();
    int[] places = Indices.pick(Indices.inverse(design.runOrder()), odd);
    Arrays.sort(places);
    boolean byChance =
        IntStream.range(1, odd.length).noneMatch(i -> places[i] - places[i - 1] == 1)
            && checks.doubts().stream().noneMatch(Doubt::ofSubject)
            && patterns.stream().allMatch(found -> found.pAdjusted() > Finding.CLEAR);
    return checks.named().length > 0
        && !patterns.isEmpty()
        && (odd.length == 0 || !checks.blocks().isEmpty() || byChance)
        && Arrays.stream(odd).noneMatch(this::inBlock);
  }

  private boolean inBlock(int sample) {
    return findings.stream()
        .anyMatch(finding -> finding.kind() == Finding.Kind.BLOCK && finding.names(sample));
  }

  /**
   * Drops the patterns along the run if they are gone without the named samples, and adds the
   * blocks of outliers. A few samples cannot give a small permutation p, however much they share.
   */
  public DesignFindings beside(
      @Nullable SampleChecks checks, @Nullable ScopeTests withoutNamed, double level) {
    if (checks == null) {
      return this;
    }
    boolean gone =
        mayComeFrom(checks) && withoutNamed != null && withoutNamed.adjustedAlongRun() > level;
    Stream<Finding> blocks =
        checks.blocks().stream()
            .filter(block -> Arrays.stream(block).noneMatch(this::inBlock))
            .map(this::inRunOrder)
            .map(
                block ->
                    new Finding.Stretch(Finding.Kind.BLOCK, null, block, Double.NaN, Double.NaN));
    return with(
        Stream.concat(findings.stream().filter(found -> !gone || !found.kind().alongRun()), blocks)
            .toList());
  }

  DesignFindings with(List<Finding> others) {
    return new DesignFindings(design, contrast, others);
  }

  /** The hidden batches, and those whose effect was removed: a term gives their noise back. */
  private List<Factor> searched() {
    return Stream.concat(
            Finding.only(Finding.Overcorrected.class, findings).stream()
                .map(found -> design.column(found.column())),
            Finding.only(Finding.Hidden.class, findings).stream()
                .filter(Finding.Hidden::offered)
                .map(Finding.Hidden::labels))
        .toList();
  }

  /** The splits that were found and are no term. */
  public List<Term> subgroups() {
    return Finding.only(Finding.Hidden.class, findings).stream()
        .filter(found -> !found.offered())
        .flatMap(found -> found.splits().stream())
        .<Term>map(Split::sides)
        .toList();
  }

  private int[] inRunOrder(int[] samples) {
    return Arrays.stream(design.runOrder())
        .filter(sample -> Arrays.binarySearch(samples, sample) >= 0)
        .toArray();
  }

  public boolean confounded() {
    return findings.stream().anyMatch(finding -> finding.kind() == Finding.Kind.CONFOUNDED);
  }

  /** The user's model, with each nested batch as a replicate, and each pattern that it can take. */
  public StudyModel model() {
    StudyModel model = StudyModel.of(design, contrast);
    List<Finding.Tied> ties = Finding.only(Finding.Tied.class, findings);
    if (confounded()) {
      List<String> names = new ArrayList<>();
      ties.forEach(tie -> names.addAll(tie.columns()));
      patterns().forEach(term -> names.add(term.term()));
      for (String name : new LinkedHashSet<>(names)) {
        model = model.refusing(name, LeftOut.Reason.CONFOUNDED);
      }
      return model;
    }
    List<Factor> nested =
        ties.stream()
            .map(tie -> design.column(tie.column()))
            .sorted(Comparator.comparingLong(Factor::levelsPresent))
            .toList();
    for (Factor batch : nested) {
      model =
          model.shared(batch)
              ? model.countingOnce(batch)
              : model.refusing(batch.name(), LeftOut.Reason.WITHIN_REPLICATES);
    }
    for (Term batch : Terms.join(batches(), searched())) {
      model = Terms.names(nested).contains(batch.name()) ? model : model.offered(batch);
    }
    for (Term term : hiddenByPairing()) {
      model = Terms.names(nested).contains(term.name()) ? model : model.offered(term);
    }
    // The matrix's order is evidence, not a record, and most files are sorted by group.
    List<Term> alongRun = alongRun();
    if (alongRun.isEmpty()) {
      return model;
    }
    Ties order = new Ties(design, contrast);
    boolean sorted = order.inOrderOfGroups();
    // A slope through the steps of a sorted file carries them into the groups' difference.
    boolean stepped = design.orderColumn() == null && order.inRunsOfGroups();
    for (String name : alongRun.stream().map(Term::term).distinct().toList()) {
      List<Term> columns = alongRun.stream().filter(term -> term.term().equals(name)).toList();
      model =
          sorted || (stepped && columns.get(0) instanceof Covariate)
              ? model.refusing(name, LeftOut.Reason.SORTED_COLUMNS)
              : model.offered(name, columns);
    }
    return model;
  }

  /**
   * In a paired study the tests see nothing that differs only between subjects. A question that
   * compares subjects, as the slope on their age does, takes those records untested.
   */
  private List<Term> hiddenByPairing() {
    Factor subject = design.subject();
    if (subject == null
        || !design.replication().paired()
        || !StudyModel.of(design, contrast).comparesWhole(subject)) {
      return List.of();
    }
    int[][] subjects = subject.split(design.runOrder());
    boolean order =
        design.orderColumn() != null && Terms.only(Covariate.class, alongRun()).isEmpty();
    return Terms.join(
        design.batches().stream().filter(batch -> batch.constantWithin(subjects)).toList(),
        order ? List.of(new RunTerms(this).line()) : List.of());
  }

  /** All that was found, as terms. */
  public List<Term> patterns() {
    return Terms.join(Terms.join(batches(), searched()), alongRun());
  }

  /** The patterns that nothing in the model allows for. */
  public List<Term> unmodelled() {
    List<String> names =
        model()
            .leftOut(
                LeftOut.Reason.SORTED_COLUMNS,
                LeftOut.Reason.UNKNOWN_LEVELS,
                LeftOut.Reason.TOO_FEW_REPLICATES);
    return Terms.join(
        patterns().stream().filter(term -> names.contains(term.term())).toList(),
        new RunTerms(this).unshaped());
  }

  private List<Term> alongRun() {
    return new RunTerms(this).all();
  }

  /** A name that no column of the sheet has, so that the tables can be joined. */
  String unused(String name) {
    List<Term> taken =
        Stream.of(design.model(), design.batches(), Terms.all(design.others()))
            .<Term>flatMap(List::stream)
            .toList();
    Pattern numbered = Pattern.compile(Pattern.quote(name) + "(_\\d+)?");
    return Stream.concat(Terms.names(taken).stream(), Stream.ofNullable(design.orderColumn()))
            .anyMatch(numbered.asMatchPredicate())
        ? unused(name + "_found")
        : name;
  }
}
