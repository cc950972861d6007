package org.iidcheck.internal.stats.drift;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Basis;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.DriftShape;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Pools;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Run;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Ties;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a drift's shape by how well it predicts left-out injections. The study's samples choose
 * first. The pools, which have no biology to hide a drift, may then ask for more, but not for less:
 * a batch often has too few of them to show a curve that the samples need.
 */
public final class DriftChoice {
  /** The degrees that are tried, ascending. */
  private static final int[] DEGREES = {1, 2, 3, 4, 6, 8};

  /**
   * In the units of {@link Witness#gain}: what a shape must gain over the terms that were found.
   */
  private static final double MARGIN = 0.25;

  /** The pools rule a shape out if it loses this much for them. */
  private static final double POOLS_OBJECT = 3;

  /**
   * What the tests found along the run.
   *
   * @param model without any term for that
   * @param others the blocks, and the groups' own slopes
   * @param slope whether the samples showed a steady drift, which then gets a line at least
   * @param inPools whether only the pools showed anything
   */
  public record Found(StudyModel model, List<Term> others, boolean slope, boolean inPools) {}

  private record Candidate(DriftShape shape, List<double[]> columns, List<Term> others) {
    int size() {
      return columns.size() + others.size();
    }

    /** NaN if there is no witness, or it cannot judge. */
    double gain(@Nullable Witness witness) {
      return witness == null ? Double.NaN : witness.gain(others, columns);
    }
  }

  private final Found found;
  private final Run run;
  private final List<Witness> samples;

  /**
   * The set of injections that shows most of a curve. Differences between repeats that were run
   * side by side show next to none.
   */
  private final Witness fullest;

  private final Predicate<List<Term>> seenBeside;
  private final List<double[]> flexible;

  private DriftChoice(
      Found found, Run run, List<Witness> samples, Predicate<List<Term>> seenBeside) {
    this.seenBeside = seenBeside;
    this.found = found;
    this.run = run;
    this.samples = samples;
    this.fullest =
        Collections.max(
            samples, Comparator.comparingDouble(one -> one.sees(run.columns(run.finest(2)))));
    this.flexible = flexible();
  }

  /**
   * Null without a recorded order, or if the model leaves no sample free.
   *
   * @param seenBeside whether the tests along the run still reject once some terms are removed
   */
  public static @Nullable DriftFit of(
      Study study, Found found, Predicate<List<Term>> seenBeside, Workers workers) {
    Pools pools = study.pools();
    Run run = Run.of(study.design(), pools == null ? null : pools.injections()).orElse(null);
    if (run == null) {
      return null;
    }
    Design design = found.model().recheck().orElse(study.design());
    List<Witness> samples = Witness.ofSamples(study, design, workers);
    Witness ofPools = Witness.ofPools(study, design, run, workers);
    return samples.isEmpty()
        ? null
        : new DriftChoice(found, run, samples, seenBeside).choose(ofPools);
  }

  private DriftFit choose(@Nullable Witness pools) {
    Candidate asFound =
        candidate(found.slope() ? DriftShape.LINE : DriftShape.NONE, found.others());
    List<Candidate> all = candidates(asFound);
    double[] gains =
        all.stream()
            .mapToDouble(one -> gain(one) - (one.equals(asFound) ? 0 : margin(one)))
            .toArray();
    Candidate chosen = all.get(best(gains));
    if (!Double.isNaN(chosen.gain(pools))) {
      int least = chosen.size();
      Arrays.setAll(
          gains, i -> all.get(i).size() < least ? Double.NaN : gains[i] + all.get(i).gain(pools));
      chosen = all.get(best(gains));
    }
    chosen = widened(chosen, pools);
    Matrix columns = chosen.shape.curved() ? Matrix.ofRows(chosen.columns, run.size()) : null;
    return new DriftFit(chosen.shape, columns, chosen.others.equals(found.others()), share(chosen));
  }

  /**
   * A weak curve hardly predicts one gene, and can still bias a list. So if the tests see more
   * beside the best shape, it gives way to the simplest curve in each batch that ends that.
   */
  private Candidate widened(Candidate best, @Nullable Witness pools) {
    if (found.inPools() || !remains(best)) {
      return best;
    }
    double least = best.gain(pools) - POOLS_OBJECT;
    return shapes()
        .filter(shape -> shape.equals(run.finest(shape.degrees())))
        .map(shape -> candidate(shape, List.of()))
        .filter(one -> one.columns.size() > best.columns.size() && fits(one))
        .filter(one -> !(one.gain(pools) < least))
        .filter(one -> !remains(one))
        .findFirst()
        .orElse(best);
  }

  private boolean remains(Candidate candidate) {
    return seenBeside.test(
        Lists.join(found.model().added(), candidate.others, ofSamples(candidate.columns)));
  }

  /**
   * Learned curves and blocks were chosen on the samples that judge them, so they must gain more.
   */
  private static double margin(Candidate candidate) {
    int learned = candidate.shape.kind() == DriftShape.Kind.LEARNED ? candidate.columns.size() : 0;
    return MARGIN * (1 + learned + 2 * Terms.only(Factor.class, candidate.others).size());
  }

  /** The first of equals; the very first if none can be judged. */
  private static int best(double[] gains) {
    return IntStream.range(0, gains.length)
        .filter(i -> !Double.isNaN(gains[i]))
        .reduce((a, b) -> gains[b] > gains[a] + 1e-6 ? b : a)
        .orElse(0);
  }

  private double gain(Candidate candidate) {
    return samples.stream().mapToDouble(candidate::gain).sum();
  }

  private Candidate candidate(DriftShape shape, List<Term> others) {
    return new Candidate(shape, run.columns(shape), others);
  }

  private List<Candidate> candidates(Candidate asFound) {
    List<Candidate> all = new ArrayList<>(List.of(asFound));
    for (List<Term> others : Stream.of(List.<Term>of(), found.others()).distinct().toList()) {
      Stream.concat(shapes().map(shape -> candidate(shape, others)), Stream.of(learned(others)))
          .filter(this::fits)
          .forEach(all::add);
    }
    return all;
  }

  /** Whether it leaves the gene tests half of their degrees of freedom. */
  private boolean fits(Candidate candidate) {
    Witness replicates = samples.get(0);
    return !candidate.columns.isEmpty()
        && 2 * replicates.space(candidate.others, candidate.columns).rank() >= replicates.rank();
  }

  private Stream<DriftShape> shapes() {
    Stream.Builder<DriftShape> shapes = Stream.<DriftShape>builder().add(DriftShape.LINE);
    for (int k = 0; k < DEGREES.length && DEGREES[k] <= run.mostDegrees(); k++) {
      shapes.add(new DriftShape(DriftShape.Kind.WHOLE_RUN, DEGREES[k]));
      shapes.add(new DriftShape(DriftShape.Kind.SHARED, DEGREES[k]));
      shapes.add(new DriftShape(DriftShape.Kind.EACH_BATCH, DEGREES[k]));
    }
    return shapes.build();
  }

  /** The curves that the genes have in common beside some terms. */
  private Candidate learned(List<Term> others) {
    List<double[]> curves = LearnedCurves.of(fullest, others, flexible);
    return new Candidate(new DriftShape(DriftShape.Kind.LEARNED, curves.size()), curves, others);
  }

  /**
   * The columns that curves are learned from: as many as the samples afford. There are none if they
   * could stand in for the contrast, since a curve's lean on it is then a guess.
   */
  private List<double[]> flexible() {
    int rank = fullest.rank();
    Ties ties = new Ties(found.model().design(), found.model().contrast());
    return IntStream.iterate(run.mostDegrees(), degrees -> degrees > 0, degrees -> degrees - 1)
        .mapToObj(degrees -> run.columns(run.finest(degrees)))
        .filter(columns -> columns.size() <= LearnedCurves.MOST_OF_RANK * rank)
        .findFirst()
        .filter(columns -> ties.ofDrift(found.model().added(), ofSamples(columns)).isEmpty())
        .orElse(List.of());
  }

  private List<Term> ofSamples(List<double[]> columns) {
    return Terms.on(Covariate.of(columns), Indices.upTo(found.model().design().size()));
  }

  /** The mean gene's adjusted R². */
  private double share(Candidate chosen) {
    ResidualSpace space = fullest.space(chosen.others, List.of());
    Basis axes = space.spanOf(chosen.columns.stream().map(fullest::at).toList());
    double explained = space.share(fullest.values(), axes);
    return Math.max(
        0, 1 - (1 - explained) * space.rank() / Math.max(1, space.rank() - axes.size()));
  }
}
