package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Courses;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Replication;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.RText;
import org.jspecify.annotations.Nullable;

/**
 * The lines of R that make the design matrix, with the contrast as its last column. They read the
 * values that were fitted from samples.tsv and covariates.tsv, so no sheet is read a second way.
 */
final class RModel {
  /** A name that R takes: it starts with a letter, and is not reserved. */
  private static final Pattern LEGAL =
      Pattern.compile(
          "(?!(if|else|repeat|while|function|for|in|next|break|TRUE|FALSE|NULL|Inf|NaN|NA)$)[A-Za-z].*");

  private final StudyModel model;
  private final Contrast contrast;
  private final Factor groups;
  private final int way;
  private final Replication replication;
  private final Map<String, String> symbols = new HashMap<>();

  /** {@code way} is an index into the model's ways to count replicates. */
  RModel(StudyModel model, int way) {
    this.model = model;
    this.contrast = Objects.requireNonNull(model.contrast());
    this.groups = model.design().groupTerm();
    this.way = way;
    this.replication = model.replications().get(way);
  }

  boolean averaged() {
    return replication.averaged();
  }

  /** R's index for the columns of the samples that count; empty if all do. */
  String counted() {
    return replication.samples().length < model.design().size() ? "[, counted]" : "";
  }

  /** Of a vector with an entry for each sample, those that count. */
  String ofCounted(String vector) {
    return vector + (counted().isEmpty() ? "" : "[counted]");
  }

  /** The same, with one entry for each replicate. */
  String firstOfEach(String vector) {
    return ofCounted(vector) + (averaged() ? "[!duplicated(unit)]" : "");
  }

  /** A column of samples.tsv that belongs to this way, with one entry for each replicate. */
  String own(String column) {
    return firstOfEach(ModelColumns.read(ModelColumns.numbered(column, way)));
  }

  @Nullable Courses courses() {
    return model.courses(replication);
  }

  List<String> lines() {
    List<Term> terms = terms();
    String replicates = "sheet$" + ModelColumns.numbered(ModelColumns.REPLICATE, way);
    List<String> lines = new ArrayList<>();
    lines.add(
        terms.stream()
            .map(term -> symbol(term) + " = " + values(term))
            .collect(Collectors.joining(",\n  ", "model <- data.frame(\n  ", "\n)")));
    if (!counted().isEmpty()) {
      lines.add("counted <- " + replicates + " != \"NA\"");
      lines.add("model <- droplevels(model[counted, , drop = FALSE])");
    }
    String formula = String.join(" + ", terms.stream().map(this::symbol).toList());
    lines.add("design <- model.matrix(~ " + formula + ", model" + coding(terms) + ")");
    lines.addAll(contrastAsLastColumn(terms));
    if (averaged()) {
      lines.add("unit <- " + ofCounted(replicates));
      lines.add("design <- limma::avereps(design, unit)");
    }
    int[] used = replication.samples();
    long width = 1;
    for (Term term : terms) {
      width += term instanceof Factor factor ? factor.on(used).levelsPresent() - 1 : 1;
    }
    ContrastModel fit = model.fit(replication);
    if (width > fit.units().length - fit.space().rank() + 1) {
      lines.add(
          "design <- design[, qr(design)$pivot[seq_len(qr(design)$rank)]] # without columns that"
              + " follow from others");
    }
    return lines;
  }

  /** The user's options("contrasts") must not change what the groups' columns mean. */
  private String coding(List<Term> terms) {
    return terms.contains(groups) ? ", list(" + symbol(groups) + " = \"contr.treatment\")" : "";
  }

  /**
   * The other terms, the groups, and then the slopes that are asked about. R refuses a lone level.
   */
  private List<Term> terms() {
    int[][] all = {replication.samples()};
    List<Term> terms = model.terms(replication);
    Predicate<Term> asked = term -> contrast.weightOf(term) != 0;
    Stream<Term> others = Stream.concat(terms.stream().filter(asked.negate()), Stream.of(groups));
    return Stream.concat(
            others.filter(term -> !term.constantWithin(all)), terms.stream().filter(asked))
        .toList();
  }

  /** limma's contrasts.fit is not exact where values are missing, and a coefficient is. */
  private List<String> contrastAsLastColumn(List<Term> terms) {
    double[] weights =
        DoubleStream.concat(
                contrast.referenceFirst().stream().skip(1).mapToDouble(Contrast.Weight::weight),
                terms.stream().mapToDouble(contrast::weightOf).filter(weight -> weight != 0))
            .toArray();
    if (Arrays.equals(weights, new double[] {1})) {
      return List.of();
    }
    return List.of(
        "# The contrast gives the last columns these weights. It becomes the last coefficient.",
        "weights <- " + vector(Arrays.stream(weights).mapToObj(RText::number)),
        "last <- ncol(design)",
        "shares <- c(rep(0, last - length(weights)), weights) / tail(weights, 1)",
        "design <- cbind((design - outer(design[, last], shares))[, -last, drop = FALSE], contrast"
            + " = design[, last] / tail(weights, 1))");
  }

  private String values(Term term) {
    if (!term.equals(groups)) {
      return (term instanceof Factor ? "factor(" : "as.numeric(") + column(term) + ")";
    }
    List<String> compared = contrast.referenceFirst().stream().map(Contrast.Weight::name).toList();
    List<String> levels = new ArrayList<>(compared);
    levels.addAll(
        Math.min(1, levels.size()),
        groups.levels().stream().filter(level -> !compared.contains(level)).toList());
    return "factor(sheet$group, "
        + vector(levels.stream().map(Tsv::shown).map(RText::string))
        + ")";
  }

  /** An added term goes by its number where the table has its name otherwise, or twice. */
  String column(Term term) {
    int added = Terms.names(model.additions()).indexOf(term.name());
    if (added < 0) {
      return "sheet[[" + RText.string(ModelColumns.nameOf(term)) + "]]";
    }
    boolean byNumber = Tsv.guarded(term.name()) || term.name().equals("sample");
    return "added[[" + (byNumber ? added + 2 : RText.string(term.name())) + "]]";
  }

  /** The term's name, made fit for a formula and unlike the others. */
  private String symbol(Term term) {
    String bare = term.name().replaceAll("[^A-Za-z0-9_]", "_");
    String legal = LEGAL.matcher(bare).matches() ? bare : "x_" + bare;
    String free = symbols.containsValue(legal) ? legal + "." + symbols.size() : legal;
    return symbols.computeIfAbsent(term.name(), unused -> free);
  }

  static String vector(Stream<String> items) {
    return items.collect(Collectors.joining(", ", "c(", ")"));
  }
}
