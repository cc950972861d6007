package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.stats.repair.Remedy;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.RText;
import org.iidcheck.internal.verdict.Evidence;

/** The lines of R that put covariates.tsv to use, with the user's own column names. */
final class RLines {
  private static final Set<String> RESERVED =
      Set.of(
          "if",
          "else",
          "repeat",
          "while",
          "function",
          "for",
          "in",
          "next",
          "break",
          "TRUE",
          "FALSE",
          "NULL",
          "Inf",
          "NaN",
          "NA");

  private final Design design;
  private final Design repaired;
  private final Remedy remedy;
  private final Contrast contrast;
  private final ContrastModel model;
  private final Origin origin;
  private final Map<String, String> symbols = new HashMap<>();

  RLines(Evidence evidence, Remedy remedy, Contrast contrast) {
    this.design = evidence.design();
    this.repaired = remedy.applyTo(design);
    this.remedy = remedy;
    this.contrast = contrast;
    this.model = ContrastModel.of(repaired, contrast);
    this.origin = evidence.spectra().origin();
  }

  /** The code by its title: what all share, then each package that suits the data. */
  Map<String, String> all() {
    Map<String, String> code = new LinkedHashMap<>();
    code.put("The model", String.join("\n", model()));
    code.put("limma", String.join("\n", limma()));
    if (origin.counts()) {
      String counts = averaged() ? "edgeR::sumTechReps(x, unit)" : "x";
      code.put(
          "edgeR",
          String.join(
              "\n",
              "y <- edgeR::DGEList(" + counts + ")",
              "y <- edgeR::calcNormFactors(y[edgeR::filterByExpr(y, design), , keep.lib.sizes ="
                  + " FALSE])",
              "fit <- edgeR::glmQLFit(edgeR::estimateDisp(y, design), design)",
              "genes <- edgeR::topTags(edgeR::glmQLFTest(fit, coef = 2), n = Inf)$table"));
      code.put(
          "DESeq2",
          String.join(
              "\n",
              "dds <- DESeq2::DESeqDataSetFromMatrix(round("
                  + counts
                  + "), "
                  + (averaged() ? "data.frame(row.names = unique(unit))" : "model")
                  + ", design)",
              "dds <- DESeq2::DESeq(dds)",
              "genes <- DESeq2::results(dds, name = DESeq2::resultsNames(dds)[2])"));
    }
    return code;
  }

  private boolean averaged() {
    return Arrays.stream(model.units()).anyMatch(unit -> unit.length > 1);
  }

  private List<String> model() {
    Factor groups = design.groupTerm();
    Factor subject = repaired.subject();
    int[] used = Arrays.stream(model.units()).flatMapToInt(Arrays::stream).sorted().toArray();
    List<String> levels =
        IntStream.concat(
                IntStream.of(contrast.reference(), contrast.target()),
                Arrays.stream(Indices.pick(groups.codes(), used)))
            .distinct()
            .mapToObj(groups.levels()::get)
            .toList();
    List<String> lines = new ArrayList<>();
    lines.add(
        "added <- read.delim(\"covariates.tsv\", check.names = FALSE, colClasses = \"character\","
            + " na.strings = NULL)");
    if (design.sampleIds().stream().anyMatch(Tsv::guarded)) {
      lines.add("added$sample <- sub(\"^'(?=\\\\s*[-=+@])\", \"\", added$sample, perl = TRUE)");
    }
    List<String> columns = design.groupColumnNames();
    String group =
        columns.size() == 1
            ? "samples[[" + RText.string(groups.name()) + "]]"
            : "paste("
                + String.join(
                    ", ",
                    columns.stream().map(name -> "samples[[" + RText.string(name) + "]]").toList())
                + ", sep = \":\")";
    lines.add("samples <- samples[added$sample, , drop = FALSE]");
    if (used.length < design.size()) {
      lines.add("compared <- " + group + " %in% " + vector(levels));
      lines.add(
          "added <- added[compared, , drop = FALSE]; samples <- samples[compared, , drop = FALSE]");
    }
    lines.add("x <- as.matrix(x)[, added$sample]");
    List<Term> terms =
        subject != null && Terms.names(model.nuisance()).contains(subject.name())
            ? Terms.join(repaired.adjustments(), List.of(subject))
            : repaired.adjustments();
    List<String> cells =
        new ArrayList<>(
            List.of(symbol(groups) + " = factor(" + group + ", " + vector(levels) + ")"));
    // R refuses a factor with one level.
    List<Term> varying =
        terms.stream().filter(term -> !term.constantWithin(new int[][] {used})).toList();
    varying.forEach(
        term ->
            cells.add(
                symbol(term)
                    + " = "
                    + (term instanceof Factor ? "factor(" : "as.numeric(")
                    + column(term)
                    + ")"));
    lines.add("model <- data.frame(\n  " + String.join(",\n  ", cells) + "\n)");
    lines.add(
        "design <- model.matrix(~ "
            + String.join(
                " + ", Terms.join(List.of(groups), varying).stream().map(this::symbol).toList())
            + ", model)");
    if (subject != null && averaged()) {
      lines.add("unit <- paste(" + column(subject) + ", model[[1]])");
      lines.add("design <- limma::avereps(design, unit)");
    }
    long width =
        levels.size()
            + varying.stream()
                .mapToLong(
                    term -> term instanceof Factor factor ? factor.on(used).levelsPresent() - 1 : 1)
                .sum();
    if (width > model.units().length - model.space().rank() + 1) {
      lines.add(
          "design <- design[, qr(design)$pivot[seq_len(qr(design)$rank)]] # without columns that"
              + " follow from others");
    }
    return lines;
  }

  private List<String> limma() {
    List<String> lines = new ArrayList<>();
    if (origin.counts()) {
      lines.add("y <- edgeR::DGEList(x)");
      lines.add(
          "y <- edgeR::calcNormFactors(y[edgeR::filterByExpr(y, group = model[[1]]), ,"
              + " keep.lib.sizes = FALSE])");
      lines.add("y <- edgeR::cpm(y, log = TRUE)");
    } else {
      lines.add(
          switch (origin.transform()) {
            case "log2" -> "y <- log2(x + any(x == 0, na.rm = TRUE))";
            case "asinh" ->
                "y <- asinh(x) # divide x by the cofactor first: see 'What was done to the input'";
            default -> "y <- x";
          });
    }
    lines.add(
        "fit <- limma::lmFit(" + (averaged() ? "limma::avearrays(y, unit)" : "y") + ", design)");
    lines.add(
        "genes <- limma::topTable(limma::eBayes(fit"
            + (origin.counts() ? ", trend = TRUE" : "")
            + "), coef = 2, number = Inf)");
    return lines;
  }

  /** By number for an added term, since a table guards a name that starts like a formula. */
  private String column(Term term) {
    int added = Terms.names(remedy.terms()).indexOf(term.name());
    return added < 0
        ? "samples[[" + RText.string(term.name()) + "]]"
        : "added[["
            + (Tsv.guarded(term.name()) || term.name().equals("sample")
                ? added + 2
                : RText.string(term.name()))
            + "]]";
  }

  /** The term's name, made fit for a formula and unlike the others. */
  private String symbol(Term term) {
    String bare = term.name().replaceAll("[^A-Za-z0-9_]", "_");
    String legal = bare.matches("[A-Za-z].*") && !RESERVED.contains(bare) ? bare : "x_" + bare;
    String symbol =
        symbols.getOrDefault(
            term.name(), symbols.containsValue(legal) ? legal + "." + symbols.size() : legal);
    symbols.put(term.name(), symbol);
    return symbol;
  }

  private static String vector(List<String> texts) {
    return texts.stream().map(RText::string).collect(Collectors.joining(", ", "c(", ")"));
  }
}
