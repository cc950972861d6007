package org.iidcheck.internal.stats.permtest.scope;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Covariate;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Exchangeable;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.study.Units;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * The design's side of some tests: their rows, what is removed, and what may change places. A row
 * is a sample or, where subjects are the replicates, a subject. Rows stand in run order.
 *
 * @param members the study's samples behind each row
 * @param terms what is removed, for each row; the groups first
 * @param exact whether {@code exchangeable} leaves the terms as they are
 * @param places each row's place in the whole run, from 0; tied rows have the same
 * @param subjects each row's subject, where subjects are a term
 */
public record Layout(
    Design design,
    int[][] members,
    List<Term> terms,
    ResidualSpace space,
    Exchangeable exchangeable,
    boolean exact,
    double[] places,
    @Nullable Factor subjects) {
  /** A test needs this many distinct orders, to have five of them within the usual level. */
  public static final int ENOUGH_ORDERS = 100;

  /**
   * Permuting only rows that agree in every factor is exact. It is used if at least this fraction
   * of the rows can then move, or it would have no power.
   */
  private static final double MOVABLE = 0.75;

  /**
   * The samples' layout, after the subjects' where those are the replicates; none that is empty.
   */
  public static Stream<Layout> all(Design design, int[] samples, List<? extends Term> removed) {
    Layout bySample = ofSamples(design, samples, removed);
    return (design.replication().betweenSubjects()
            ? Stream.of(ofSubjects(design, samples, removed), bySample)
            : Stream.of(bySample))
        .filter(layout -> layout.size() > 0);
  }

  /** Samples as rows, with the design's subjects, if it has any, removed as a term. */
  public static Layout ofSamples(Design design, int[] samples, List<? extends Term> alsoRemoved) {
    List<Term> removed = Lists.join(design.adjustments(), alsoRemoved);
    return of(design, Units.single(samples), design.groupTerm(), removed, design.subject());
  }

  /** Subjects as rows. Those that have samples in the same groups count as one group. */
  private static Layout ofSubjects(Design design, int[] samples, List<? extends Term> alsoRemoved) {
    Factor subjects = Objects.requireNonNull(design.replication().by());
    int[][] units = subjects.split(samples);
    int[] order = Indices.sortedBy(Units.means(design.places(), 0, units));
    Map<Integer, Set<Integer>> groupsOf = new HashMap<>();
    for (int sample : samples) {
      groupsOf
          .computeIfAbsent(subjects.codes()[sample], unused -> new TreeSet<>())
          .add(design.groupCodes()[sample]);
    }
    int[] kinds =
        Factor.codesOf(design.size(), i -> groupsOf.getOrDefault(subjects.codes()[i], Set.of()));
    Factor arms = new Factor("", List.of(), kinds);
    return of(
        design, Indices.pick(units, order), arms, Lists.join(design.model(), alsoRemoved), null);
  }

  private static Layout of(
      Design design,
      int[][] candidates,
      Factor groups,
      List<Term> others,
      @Nullable Factor subject) {
    List<Term> fixed = subject == null ? List.of(groups) : List.of(groups, subject);
    List<Term> all = Lists.join(fixed, others);
    int[][] rows =
        Indices.pick(
            candidates, ResidualSpace.of(candidates.length, Terms.over(all, candidates)).free());
    int n = rows.length;
    List<Term> terms = new ArrayList<>(Terms.over(fixed, rows));
    ResidualSpace space = ResidualSpace.of(n, terms);
    // A term that adds nothing must not restrict the permutations.
    for (Term term : n == 0 ? List.<Term>of() : Terms.over(others, rows)) {
      if (space.spanOf(term.columns()).size() > 0) {
        terms.add(term);
        space = ResidualSpace.of(n, terms);
      }
    }
    Factor subjects = subject == null ? null : (Factor) terms.get(1);
    List<Factor> roles = new ArrayList<>(Terms.only(Factor.class, terms));
    roles.remove(subjects);
    Exchangeable loose = exchangeable(roles.get(0).codes(), subjects);
    Exchangeable strict =
        roles.size() == 1 ? loose : exchangeable(Factor.cells("", roles, n).codes(), subjects);
    boolean exact =
        Terms.only(Covariate.class, terms).isEmpty()
            && (roles.size() == 1
                || (strict.orders() >= ENOUGH_ORDERS && strict.movable() >= MOVABLE));
    double[] places = Units.means(design.places(), 0, rows);
    return new Layout(design, rows, terms, space, exact ? strict : loose, exact, places, subjects);
  }

  private static Exchangeable exchangeable(int[] roles, @Nullable Factor subjects) {
    return subjects == null ? Exchangeable.within(roles) : Exchangeable.of(roles, subjects.codes());
  }

  public Factor groups() {
    return (Factor) terms.get(0);
  }

  public int size() {
    return members.length;
  }

  /** Whether an order, at a cost of the rows squared, is worth sparing. */
  public boolean large() {
    return Limits.large(size());
  }

  /** Each row's batch. A subject that spans several is in none. */
  public Factor labels(Factor batch) {
    ToIntFunction<int[]> code =
        row -> batch.constantWithin(new int[][] {row}) ? batch.codes()[row[0]] : Factor.UNLABELLED;
    return new Factor(
        batch.name(), batch.levels(), Arrays.stream(members).mapToInt(code).toArray());
  }

  /** The samples behind some consecutive rows. */
  public int[] samples(int from, int to) {
    return Arrays.stream(members, from, to).flatMapToInt(Arrays::stream).toArray();
  }
}
