package org.iidcheck.internal.study;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/** Some columns of the sample sheet, in the two lists that files keep. */
public record Terms(
    @Stored("factors") List<Factor> factors, @Stored("covariates") List<Covariate> covariates) {
  /** Null for none, which files leave out. */
  public static @Nullable Terms of(List<? extends Term> terms) {
    return terms.isEmpty()
        ? null
        : new Terms(only(Factor.class, terms), only(Covariate.class, terms));
  }

  public static <T extends Term> List<T> only(Class<T> type, List<? extends Term> terms) {
    return terms.stream().filter(type::isInstance).map(type::cast).toList();
  }

  public static List<Term> all(@Nullable Terms terms) {
    return terms == null ? List.of() : Lists.join(terms.factors, terms.covariates);
  }

  /** The samples whose label is known in every factor. */
  public static int[] known(List<? extends Term> terms, int samples) {
    IntPredicate known = sample -> true;
    for (Factor factor : only(Factor.class, terms)) {
      known = known.and(factor::known);
    }
    return Indices.where(samples, known);
  }

  /** Those of the terms without which a fault goes away. */
  public static List<Term> needed(List<Term> terms, Predicate<List<Term>> faulty) {
    List<Term> kept = terms;
    for (Term term : terms) {
      List<Term> fewer = kept.stream().filter(other -> !other.equals(term)).toList();
      kept = faulty.test(fewer) ? fewer : kept;
    }
    return kept;
  }

  /** The same terms, with a level of its own for each unknown label. */
  public static List<Term> unknownApart(List<? extends Term> terms) {
    return terms.stream()
        .<Term>map(term -> term instanceof Factor labels ? labels.unknownApart() : term)
        .toList();
  }

  public static List<String> names(List<? extends Term> terms) {
    return terms.stream().map(Term::name).toList();
  }

  /** Their columns in a design matrix. */
  public static List<double[]> columns(List<? extends Term> terms) {
    return terms.stream().flatMap(term -> term.columns().stream()).toList();
  }

  public static List<Term> on(List<? extends Term> terms, int[] samples) {
    return terms.stream().map(term -> term.on(samples)).toList();
  }

  public static List<Term> over(List<? extends Term> terms, int[][] units) {
    return terms.stream().flatMap(term -> term.over(units).stream()).toList();
  }
}
