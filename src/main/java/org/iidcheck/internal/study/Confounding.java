package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Eigen;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * How a term that is not in the model is tied to the comparison of two groups. It follows from the
 * design alone, and needs no test.
 *
 * @param inflation how many times the variance of the comparison grows if the term joins the model;
 *     infinite if the comparison can then not be made
 * @param batches how many levels of the term the two groups have
 */
public record Confounding(
    Kind kind, String column, Contrast between, double inflation, int batches) {
  /**
   * From here on, allowing for the term costs the comparison 70% of its precision. A lane that is
   * the group in 11 samples of 12 reaches it.
   */
  private static final double NEARLY = 3.4;

  /** How close the tie is. */
  public enum Kind {
    /** The term explains the whole difference between the groups. */
    WHOLLY,
    NEARLY,
    /** One group was run before the other began. */
    IN_TURN,
    /**
     * No batch has both groups, but each group has several batches, which can be its replicates.
     */
    NESTED
  }

  /** For the contrast or, without one, for the two groups that suffer most. */
  public static Optional<Confounding> of(Design design, Term term, @Nullable Contrast asked) {
    if (design.groups() == null || (term instanceof Factor batch && isNoBatch(design, batch))) {
      return Optional.empty();
    }
    Precision without = new Precision(design, design.nuisance());
    Precision with = new Precision(design, Terms.join(design.nuisance(), List.of(term)));
    return comparisons(design, asked).stream()
        .map(
            contrast ->
                judge(design, term, contrast, with.variance(contrast) / without.variance(contrast)))
        .filter(found -> found.inflation >= NEARLY)
        .max(
            Comparator.comparing((Confounding found) -> found.kind != Kind.NESTED)
                .thenComparingDouble(Confounding::inflation));
  }

  /**
   * For a run order that was given. The matrix's columns say nothing, since most are sorted by
   * group.
   */
  public static Optional<Confounding> ofOrder(Design design, @Nullable Contrast asked) {
    String column = design.orderColumn();
    if (column == null || design.groups() == null) {
      return Optional.empty();
    }
    double[] places = design.places();
    // Places miss a long pause between the groups, and values are ruled by one stray date.
    Optional<Confounding> tied =
        Stream.of(places, Objects.requireNonNullElse(design.orderValues(), places))
            .flatMap(values -> of(design, new Covariate(column, values), asked).stream())
            .max(Comparator.comparingDouble(Confounding::inflation));
    if (asked == null
        || !inTurn(design.groupTerm(), asked, places)
        || tied.filter(found -> found.kind == Kind.WHOLLY).isPresent()) {
      return tied;
    }
    double inflation =
        tied.map(Confounding::inflation)
            .orElseGet(
                () ->
                    new Precision(
                                design,
                                Terms.join(
                                    design.nuisance(), List.of(new Covariate(column, places))))
                            .variance(asked)
                        / new Precision(design, design.nuisance()).variance(asked));
    return Optional.of(new Confounding(Kind.IN_TURN, column, asked, inflation, 0));
  }

  /** The share of a term that the groups explain: R² for a number, and Cramér's V² for labels. */
  public static double tie(Design design, Term term) {
    ResidualSpace centred = ResidualSpace.ofMean(design.size());
    List<double[]> own = centred.spanOf(term.columns()).vectors();
    List<double[]> groups = centred.spanOf(design.groupTerm().columns()).vectors();
    double shared =
        own.stream()
            .flatMapToDouble(a -> groups.stream().mapToDouble(b -> Math.pow(Basis.dot(a, b), 2)))
            .sum();
    return shared / Math.max(1, Math.min(own.size(), groups.size()));
  }

  /** A label that no two replicates share makes no batch. */
  private static boolean isNoBatch(Design design, Factor batch) {
    Factor subject = design.subjectsAreUnits() ? design.subject() : null;
    return IntStream.range(0, batch.levels().size())
        .allMatch(
            level ->
                Arrays.stream(batch.members(level))
                        .map(sample -> subject == null ? sample : subject.codes()[sample])
                        .distinct()
                        .count()
                    < 2);
  }

  private static List<Contrast> comparisons(Design design, @Nullable Contrast asked) {
    Factor groups = design.groupTerm();
    int[] replicated =
        Indices.where(groups.levels().size(), level -> groups.members(level).length > 1);
    return asked != null ? List.of(asked) : Contrast.among(replicated);
  }

  private static Confounding judge(Design design, Term term, Contrast contrast, double inflation) {
    Kind kind = Double.isInfinite(inflation) ? Kind.WHOLLY : Kind.NEARLY;
    int batches = 0;
    if (term instanceof Factor batch) {
      long inReference = batch.on(design.groupTerm().members(contrast.reference())).levelsPresent();
      long inTarget = batch.on(design.groupTerm().members(contrast.target())).levelsPresent();
      batches = (int) batch.on(contrast.samples(design)).levelsPresent();
      if (kind == Kind.WHOLLY
          && Math.min(inReference, inTarget) > 1
          && batches == inReference + inTarget) {
        kind = Kind.NESTED;
      }
    }
    return new Confounding(kind, term.name(), contrast, inflation, batches);
  }

  private static boolean inTurn(Factor groups, Contrast contrast, double[] places) {
    DoubleSummaryStatistics a =
        Arrays.stream(Indices.pick(places, groups.members(contrast.reference())))
            .summaryStatistics();
    DoubleSummaryStatistics b =
        Arrays.stream(Indices.pick(places, groups.members(contrast.target()))).summaryStatistics();
    return Math.min(a.getCount(), b.getCount()) > 1
        && (a.getMax() < b.getMin() || b.getMax() < a.getMin());
  }

  /**
   * How precisely a model compares groups: the spectrum of Z'Z, for Z what its other terms leave of
   * the groups.
   */
  private static final class Precision {
    private final Eigen information;

    Precision(Design design, List<Term> nuisance) {
      ResidualSpace space = ResidualSpace.of(design.size(), nuisance);
      List<double[]> left = design.groupTerm().columns().stream().map(space::residuals).toList();
      Matrix products = Matrix.zeros(left.size(), left.size());
      Arrays.setAll(
          products.values(),
          at -> Basis.dot(left.get(at / left.size()), left.get(at % left.size())));
      information = Eigen.of(products, Workers.SERIAL);
    }

    /** Of the difference between two groups' means, for noise of variance 1. */
    double variance(Contrast contrast) {
      double variance = 0;
      for (int k = 0; k < information.values().length; k++) {
        double along =
            information.vectors().get(k, contrast.target())
                - information.vectors().get(k, contrast.reference());
        if (information.values()[k] > 1e-10) {
          variance += along * along / information.values()[k];
        } else if (Math.abs(along) > 1e-6) {
          return Double.POSITIVE_INFINITY;
        }
      }
      return variance;
    }
  }
}
