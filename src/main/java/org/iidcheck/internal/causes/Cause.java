package org.iidcheck.internal.causes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.iidcheck.internal.causes.text.FindingText;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.Stored;
import org.jspecify.annotations.Nullable;

/**
 * One reason why samples are not independent. A sample is its index in the study.
 *
 * @param samples those that it singles out; none if it concerns all
 * @param aside those of them that other causes are sought without
 * @param group the one that it was found in; null for the study as a whole
 * @param columns the sheet's columns that it is about
 * @param terms what would allow for it in a model
 * @param p adjusted; NaN where no test is needed
 * @param inflation of a confounding, as in {@link Confounding}; else NaN
 * @param explains the kinds of the causes that were gone once this one was allowed for
 */
public record Cause(
    @Stored("kind") Kind kind,
    @Stored("text") String text,
    @Stored("samples") int[] samples,
    @Stored("aside") int[] aside,
    @Stored("group") @Nullable String group,
    @Stored("columns") List<String> columns,
    @Stored("terms") @Nullable Terms terms,
    @Stored("p_adjusted") double p,
    @Stored("variance_inflation") double inflation,
    @Stored("explains") List<Kind> explains) {

  /** One that concerns all samples, and rests on no test. */
  static Cause of(Kind kind, String text) {
    return of(kind, text, Double.NaN);
  }

  static Cause of(Kind kind, String text, double p) {
    int[] none = {};
    return new Cause(kind, text, none, none, null, List.of(), null, p, Double.NaN, List.of());
  }

  /** Singling some samples out, and setting some of those aside. */
  Cause naming(int[] named, int... apart) {
    return new Cause(kind, text, named, apart, group, columns, terms, p, inflation, explains);
  }

  Cause about(@Nullable String column) {
    return about(Stream.ofNullable(column).toList(), inflation);
  }

  Cause about(List<String> names, double inflated) {
    return new Cause(kind, text, samples, aside, group, names, terms, p, inflated, explains);
  }

  /** With these terms, and as found in this group. */
  Cause with(List<? extends Term> own, @Nullable String in) {
    return new Cause(
        kind, text, samples, aside, in, columns, Terms.of(own), p, inflation, explains);
  }

  /**
   * This cause, with the severity of one that it explains: to name a cause makes no verdict milder.
   * Outliers also keep the set that they form, which stays in the data.
   */
  Cause standingFor(Cause other) {
    boolean takesTest = other.tested() && !tested();
    return new Cause(
        kind,
        takesTest ? text + FindingText.alongRun(aside.length > 0, other.p) : text,
        samples,
        aside,
        group,
        columns,
        terms == null && kind == Kind.OUTLIER && other.kind.detector == Kind.Detector.SPLITS
            ? other.terms
            : terms,
        takesTest ? other.p : p,
        inflation,
        Stream.concat(explains.stream(), other.kinds()).distinct().toList());
  }

  /** For sets that made labels look wrong, once those labels prove right. */
  public Cause clearingLabels() {
    List<Kind> rest =
        explains.stream().filter(one -> one.detector != Kind.Detector.LABELS).toList();
    return kind.alongRun()
        ? this
        : new Cause(kind, text, samples, aside, group, columns, terms, p, inflation, rest);
  }

  /**
   * Its own kind, and then those that it explains. Pairs that are merely alike have no severity.
   */
  public Stream<Kind> kinds() {
    return Stream.concat(
        Stream.of(kind), explains.stream().filter(one -> one != Kind.SIMILAR_PAIR));
  }

  public Call call() {
    return kinds().map(Kind::call).min(Comparator.naturalOrder()).orElseThrow();
  }

  public Action action() {
    return kinds().map(Kind::action).min(Comparator.naturalOrder()).orElseThrow();
  }

  /** Whether its p is from the tests that make up the combined one. */
  public boolean tested() {
    return kinds().anyMatch(Kind::tested);
  }

  /** That of the cause whose terms it has. */
  public Kind.Role role() {
    return kinds()
        .filter(one -> kind == Kind.OUTLIER && one.detector == Kind.Detector.SPLITS)
        .findFirst()
        .orElse(kind)
        .role;
  }

  public @Nullable String column() {
    return columns.isEmpty() ? null : columns.get(0);
  }

  /** Whether it singles out all of these. */
  public boolean names(int... some) {
    return Arrays.stream(some).allMatch(one -> ArrayUtils.contains(samples, one));
  }

  /** All that is said of it. */
  public String sentences() {
    boolean copies = explains.stream().anyMatch(one -> one.detector == Kind.Detector.COPIES);
    String more = copies ? FindingText.LIKE_COPIES : FindingText.STAND_APART;
    return action() == kind.action ? text : text + more;
  }
}
