package org.iidcheck.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * The model of a study: what a replicate is, the terms, those that were turned down, and the
 * contrast. Whatever tests genes, gives advice or writes the model out reads it here.
 */
public record StudyModel(Design design, @Nullable Contrast contrast, Remedy remedy) {

  /** The user's own. */
  public static StudyModel of(Design design, @Nullable Contrast contrast) {
    return new StudyModel(design, contrast, Remedy.of(List.of(), List.of(), List.of()));
  }

  /** The terms beyond the user's. */
  public List<Term> added() {
    return Terms.all(remedy.added());
  }

  /** The batches that are nested in the groups, each of whose levels is one replicate. */
  public List<Factor> addedUnits() {
    return Lists.join(
        Stream.ofNullable(remedy.unit()).toList(),
        Objects.requireNonNullElse(remedy.furtherUnits(), List.of()));
  }

  public List<LeftOut> leftOut() {
    return remedy.leftOut();
  }

  /** The names of the terms that were left out for one of these reasons. */
  public List<String> leftOut(LeftOut.Reason first, LeftOut.Reason... others) {
    return leftOut().stream()
        .filter(term -> EnumSet.of(first, others).contains(term.reason()))
        .map(LeftOut::term)
        .toList();
  }

  /** All that is added: the columns of covariates.tsv. */
  public List<Term> additions() {
    return Lists.join(added(), addedUnits());
  }

  private StudyModel with(List<Term> added, List<Factor> units, List<LeftOut> leftOut) {
    return new StudyModel(design, contrast, Remedy.of(added, units, leftOut));
  }

  /** This model, with each level of a batch as one replicate. */
  public StudyModel countingOnce(Factor batch) {
    return with(added(), Lists.join(addedUnits(), List.of(batch)), leftOut());
  }

  public StudyModel refusing(String term, LeftOut.Reason reason) {
    return with(added(), addedUnits(), Lists.join(leftOut(), List.of(new LeftOut(term, reason))));
  }

  /** This model with a term, or else with the reason why it cannot have it. */
  public StudyModel offered(Term term) {
    return offered(term.name(), List.of(term));
  }

  /** The same for the columns of one term, which it takes all or not at all. */
  public StudyModel offered(String name, List<Term> columns) {
    if (!Terms.only(Factor.class, columns).stream().allMatch(this::shared)) {
      return refusing(name, LeftOut.Reason.WITHIN_REPLICATES);
    }
    StudyModel more = with(Lists.join(added(), columns), addedUnits(), leftOut());
    int[] known = more.samples();
    boolean fewer = known.length < samples().length;
    // Subjects allow for nothing where they are what is compared.
    List<Term> own =
        replications().get(0).paired() ? design.model() : design.declaredAnd(List.of());
    List<Term> before = Lists.join(own, added());
    // A batch with one known level adds no column, but still sets the unknown samples aside.
    boolean setsAside =
        fewer && columns.stream().allMatch(term -> term.constantWithin(new int[][] {known}));
    ResidualSpace left = ResidualSpace.of(known.length, Terms.on(before, known));
    if (!setsAside && left.spanOf(Terms.columns(Terms.on(columns, known))).size() == 0) {
      return refusing(name, LeftOut.Reason.FOLLOWS_FROM_OTHERS);
    }
    return more.testable()
        ? more
        : refusing(name, fewer ? LeftOut.Reason.UNKNOWN_LEVELS : LeftOut.Reason.TOO_FEW_REPLICATES);
  }

  /**
   * This model with only those added terms that hidden factors cannot stand in for: recorded
   * batches of several dimensions. Any other term they estimate from the genes, and so get right
   * where a drift, a block or a split is only its rough shape.
   */
  public StudyModel besideHiddenFactors() {
    List<String> recorded = Terms.names(design.columns());
    List<Term> kept =
        added().stream()
            .filter(term -> term instanceof Factor batch && batch.levelsPresent() > 2)
            .filter(term -> recorded.contains(term.name()))
            .toList();
    return with(kept, addedUnits(), leftOut());
  }

  /** The samples that count. One whose added batch is unknown does not. */
  public int[] samples() {
    return Terms.known(additions(), design.size());
  }

  /**
   * The ways in which replicates are counted. Units only get coarser: a nested batch takes the
   * subjects' place only if it holds them whole. Where the two cross, a gene must pass under both.
   */
  public List<Replication> replications() {
    int[] samples = samples();
    List<Replication> kept = new ArrayList<>();
    kept.add(Replication.of(design.subject(), design, samples, contrast));
    for (Factor batch : addedUnits()) {
      if (kept.stream().allMatch(earlier -> earlier.share(batch))) {
        kept.removeIf(finer -> batch.constantWithin(finer.units()));
        kept.add(Replication.of(batch, design, samples, contrast));
      }
    }
    return kept;
  }

  /** The columns whose levels are the replicates; none if each sample is one. */
  public List<String> unitColumns() {
    return replications().stream()
        .flatMap(way -> Stream.ofNullable(way.by()))
        .map(Factor::name)
        .toList();
  }

  /** Whether replicates share a label, however they are counted. */
  public boolean shared(Factor labels) {
    return replications().stream().allMatch(replication -> replication.share(labels));
  }

  /**
   * Whether replicates on one side of the comparison share a label. A slope has no sides, and
   * without a contrast each group is one.
   */
  public boolean merges(Factor labels) {
    Factor groups = design.groupTerm();
    double[] sides =
        contrast == null
            ? Indices.asDoubles(Indices.upTo(groups.levels().size()))
            : Indices.map(contrast.weights(groups), Math::signum);
    int[] cells =
        Factor.codesOf(design.size(), i -> List.of(labels.codes()[i], sides[groups.codes()[i]]));
    int[] compared = contrast == null ? samples() : contrast.samples(design);
    int[] codes = new int[cells.length];
    Arrays.fill(codes, Factor.UNLABELLED);
    Arrays.stream(compared).filter(labels::known).forEach(sample -> codes[sample] = cells[sample]);
    return shared(new Factor(labels.name(), List.of(), codes));
  }

  /**
   * Whether the contrast would compare the levels of these labels as wholes, were they the
   * subjects. A slope on their age would, even if each has a sample in every group.
   */
  public boolean comparesWhole(Factor labels) {
    return contrast != null
        && !contrast.isPair()
        && Replication.of(labels.unknownApart(), design, samples(), contrast).betweenSubjects();
  }

  /** How many independent values the gene tests count. */
  public int replicates() {
    return replications().stream().mapToInt(this::replicates).min().orElseThrow();
  }

  private int replicates(Replication way) {
    Courses courses = courses(way);
    return courses != null && courses.alone() ? courses.count() : way.units().length;
  }

  /** For each sample, the terms besides the groups. */
  public List<Term> terms(Replication replication) {
    return replication.with(Lists.join(design.adjustments(), added()));
  }

  /** What is fitted to each gene, for each of the {@link #replications}. It needs a contrast. */
  public List<ContrastModel> fits() {
    return replications().stream().map(this::fit).toList();
  }

  public ContrastModel fit(Replication replication) {
    Contrast asked = Objects.requireNonNull(contrast);
    return ContrastModel.of(replication.units(), design.groupTerm(), asked, terms(replication))
        .following(courses(replication));
  }

  /** Null unless each subject's own answer counts. */
  public @Nullable Courses courses(Replication replication) {
    return contrast == null ? null : Courses.of(replication, design, contrast);
  }

  /** Whether noise is left to measure, and the contrast, if there is one, can be estimated. */
  public boolean testable() {
    if (contrast != null) {
      return fits().stream().allMatch(ContrastModel::testable);
    }
    return replications().stream().allMatch(this::leavesNoise);
  }

  private boolean leavesNoise(Replication way) {
    List<Term> all = Lists.join(List.of(design.groupTerm()), terms(way));
    return ResidualSpace.of(way.units().length, Terms.over(all, way.units())).rank() > 0;
  }

  /**
   * The design under which the samples are tested again; empty if that is the user's own. It also
   * removes the batches that the replicates' means allow for.
   */
  public Optional<Design> recheck() {
    Factor subject = replications().get(0).by();
    List<String> within = leftOut(LeftOut.Reason.WITHIN_REPLICATES);
    List<Term> removed = new ArrayList<>(additions());
    design.batches().stream().filter(batch -> within.contains(batch.name())).forEach(removed::add);
    removed.removeIf(term -> term.equals(subject));
    if (removed.isEmpty() && Objects.equals(subject, design.subject())) {
      return Optional.empty();
    }
    Design again =
        design.with(Terms.unknownApart(removed), subject == null ? null : subject.unknownApart());
    return Optional.of(again.withoutOthers());
  }
}
