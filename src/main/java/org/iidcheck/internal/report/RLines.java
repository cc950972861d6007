package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.ContrastModel;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Replication;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.study.Term;
import org.iidcheck.internal.study.Terms;
import org.iidcheck.internal.util.RText;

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

  private final StudyModel model;
  private final Design design;
  private final Replication replication;
  private final Origin origin;
  private final Map<String, String> symbols = new HashMap<>();

  private RLines(StudyModel model, Replication replication, Origin origin) {
    this.model = model;
    this.design = model.design();
    this.replication = replication;
    this.origin = origin;
  }

  /** The code by its title: what all share, then each package that suits the data. */
  static Map<String, String> of(StudyModel model, Origin origin) {
    List<RLines> ways =
        model.replications().stream().map(way -> new RLines(model, way, origin)).toList();
    if (ways.size() == 1) {
      return ways.get(0).all();
    }
    Map<String, String> code = new LinkedHashMap<>();
    code.put(
        "The model",
        ways.stream()
            .map(way -> String.join("\n", way.model()) + "\n" + String.join("\n", way.limma()))
            .collect(Collectors.joining("\n}), local({\n", "fits <- list(local({\n", "\n}))")));
    code.put(
        "limma",
        """
        # The replicates cross, so the errors of the tests add, and the fewest degrees of freedom count.
        t <- sign(fits[[1]]$t[, 2]) / sqrt(Reduce(`+`, lapply(fits, function(fit) fit$t[, 2]^-2)))
        p <- 2 * pt(-abs(t), Reduce(pmin, lapply(fits, function(fit) fit$df.total)))
        genes <- data.frame(t, P.Value = p, adj.P.Val = p.adjust(p, "BH"))\
        """);
    return code;
  }

  private Map<String, String> all() {
    Map<String, String> code = new LinkedHashMap<>();
    code.put("The model", String.join("\n", model()));
    code.put(
        "limma",
        String.join("\n", limma()) + "\ngenes <- limma::topTable(fit, coef = 2, number = Inf)");
    if (origin.counts()) {
      String counts = replication.averaged() ? "edgeR::sumTechReps(x, unit)" : "x";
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
                  + (replication.averaged() ? "data.frame(row.names = unique(unit))" : "model")
                  + ", design)",
              "dds <- DESeq2::DESeq(dds)",
              "genes <- DESeq2::results(dds, name = DESeq2::resultsNames(dds)[2])"));
    }
    return code;
  }

  private List<String> model() {
    Factor groups = design.groupTerm();
    Contrast contrast = Objects.requireNonNull(model.contrast());
    Factor subject = replication.by();
    int[] used = replication.samples();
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
      lines.add(
          "compared <- "
              + group
              + " %in% "
              + vector(levels)
              + (model.samples().length < design.size() ? " & !rowSums(added[-1] == \"NA\")" : ""));
      lines.add(
          "added <- added[compared, , drop = FALSE]; samples <- samples[compared, , drop = FALSE]");
    }
    lines.add("x <- as.matrix(x)[, added$sample]");
    List<Term> terms = model.terms(replication);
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
    if (subject != null && replication.averaged()) {
      lines.add("unit <- paste(" + column(subject) + ", model[[1]])");
      lines.add("design <- limma::avereps(design, unit)");
    }
    long width =
        levels.size()
            + varying.stream()
                .mapToLong(
                    term -> term instanceof Factor factor ? factor.on(used).levelsPresent() - 1 : 1)
                .sum();
    ContrastModel fit = model.fit(replication);
    if (width > fit.units().length - fit.space().rank() + 1) {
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
    if (replication.averaged()) {
      lines.add("y <- limma::avearrays(y, unit)");
    }
    lines.add("y <- y[which(apply(y, 1, sd, na.rm = TRUE) > 1e-12), ] # genes that vary");
    lines.add(
        "fit <- limma::eBayes(limma::lmFit(y, design)"
            + (origin.counts() ? ", trend = TRUE)" : ")"));
    return lines;
  }

  /** By number for an added term, since a table guards a name that starts like a formula. */
  private String column(Term term) {
    int added = Terms.names(model.additions()).indexOf(term.name());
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
