package org.iidcheck.internal.stats.repair;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.BenjaminiHochberg;
import org.iidcheck.internal.stats.genes.Reads;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * The gene lists of a contrast, with one entry for each gene. A q is the Benjamini-Hochberg
 * adjusted p.
 *
 * @param rate the false discovery rate at which genes are counted
 * @param trend whether the prior variance follows the gene's mean
 * @param plainT with {@code plainQ}, under the user's own design
 * @param difference with {@code t}, {@code p} and {@code q}, with the added terms
 * @param robust null for a study too small to show hidden factors, or whose replicates cross
 * @param withoutNamed q without the samples that were named; null if none were, or too few are left
 * @param testing null for tests that had no weights and no margin
 */
public record GeneLists(
    @Stored("rate") double rate,
    @Stored("trend") boolean trend,
    @Stored("plain_t") double[] plainT,
    @Stored("plain_q") double[] plainQ,
    @Stored("difference") double[] difference,
    @Stored("t") double[] t,
    @Stored("p") double[] p,
    @Stored("q") double[] q,
    @Stored("robust") @Nullable Robust robust,
    @Stored("q_without_named") double @Nullable [] withoutNamed,
    @Stored("testing") @Nullable Testing testing) {
  /**
   * The tests with hidden factors.
   *
   * @param width what t was divided by; see {@link NullWidth}
   */
  public record Robust(
      @Stored("factors") int factors,
      @Stored("width") double width,
      @Stored("p") double[] p,
      @Stored("q") double[] q) {}

  /**
   * What it takes to repeat the repaired tests.
   *
   * @param margin what every list's differences had to pass
   * @param reads null unless the values come from reads
   * @param noise for each way to count replicates, that of each sample's group
   */
  public record Testing(
      @Stored("margin") double margin,
      @Stored("reads") @Nullable Reads reads,
      @Stored("noise") List<double[]> noise) {}

  /**
   * What a gene must pass.
   *
   * @param rate the false discovery rate
   * @param margin empty if the kind of data decides
   */
  public record Bar(double rate, OptionalDouble margin) {}

  /** Of the robust test, if that is wanted and was made; else of the repaired one. */
  public double[] p(boolean ofRobust) {
    return ofRobust && robust != null ? robust.p : p;
  }

  public double[] q(boolean ofRobust) {
    return ofRobust && robust != null ? robust.q : q;
  }

  /** The genes that pass. The clearest may all have a p of 0, so t breaks ties. */
  public int[] strongestFirst(boolean ofRobust) {
    int[] byT = Indices.sortedBy(Indices.each(t.length, gene -> -Math.abs(t[gene])));
    return Indices.filter(
        Indices.pick(byT, Indices.sortedBy(Indices.pick(p(ofRobust), byT))),
        gene -> q(ofRobust)[gene] <= rate);
  }

  public int discoveriesPlain() {
    return BenjaminiHochberg.passing(plainQ, rate);
  }

  public int discoveriesRepaired() {
    return BenjaminiHochberg.passing(q, rate);
  }

  public @Nullable Integer discoveriesRobust() {
    return robust == null ? null : BenjaminiHochberg.passing(robust.q, rate);
  }

  public double margin() {
    return testing == null ? 0 : testing.margin;
  }

  /** Whether the robust test passes a gene. A listed one is then firm. */
  public boolean robustPasses(int gene) {
    return robust != null && robust.q[gene] <= rate;
  }

  /** How many genes of the plain list the repaired one lacks. */
  public int dropped() {
    return lost(plainQ, q);
  }

  /** How many genes pass by the first q-values and not by the second. */
  public int lost(double[] from, double[] to) {
    return Indices.where(from.length, gene -> from[gene] <= rate && !(to[gene] <= rate)).length;
  }

  public int gained() {
    return lost(q, plainQ);
  }

  public @Nullable Integer discoveriesWithoutNamed() {
    return withoutNamed == null ? null : BenjaminiHochberg.passing(withoutNamed, rate);
  }

  /** The genes that have one value throughout, or too few values, and so were not tested. */
  public int untested() {
    return Indices.where(p.length, gene -> Double.isNaN(p[gene])).length;
  }

  /**
   * Of the tenth of the genes with the clearest changes, the share that go the same way. Empty
   * unless all of those are listed, and five in six go one way.
   */
  public OptionalDouble lopsided() {
    int[] tested = Indices.where(p.length, gene -> !Double.isNaN(p[gene]));
    int tenth = tested.length / 10;
    int[] strongest = Indices.sortedBy(Indices.pick(p, tested));
    long up = Arrays.stream(strongest).limit(tenth).filter(i -> t[tested[i]] > 0).count();
    double share = (double) Math.max(up, tenth - up) / tenth;
    return tenth >= 10 && discoveriesRepaired() >= tenth && 6 * share >= 5
        ? OptionalDouble.of(share)
        : OptionalDouble.empty();
  }

  /** Whether the robust list has under half as many genes as the repaired one. */
  public boolean robustCollapsed() {
    return robust != null && 2 * BenjaminiHochberg.passing(robust.q, rate) < discoveriesRepaired();
  }
}
