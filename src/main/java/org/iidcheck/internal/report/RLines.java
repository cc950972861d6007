package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.study.Replay;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.verdict.Evidence;

/** The lines of R that give the repaired list again, from the user's matrix and the tables. */
final class RLines {
  private static final String READ =
      """
      read <- function(file) read.delim(file, check.names = FALSE, colClasses = "character", na.strings = NULL, encoding = "UTF-8")
      sheet <- read("samples.tsv")
      added <- read("covariates.tsv")\
      """;

  private static final String CROSSED =
      """
      # The replicates cross, so the errors of the tests add, and the fewest degrees of freedom count.
      each_t <- lapply(fits, function(fit) fit$t[, ncol(fit$t)])
      joint <- sign(each_t[[1]]) / sqrt(Reduce(`+`, lapply(each_t, `^`, -2)))
      p <- 2 * pt(-abs(joint), Reduce(pmin, lapply(fits, function(fit) fit$df.total)))
      genes <- data.frame(t = joint, P.Value = p, adj.P.Val = p.adjust(p, "BH"))\
      """;

  private final Replay replay;
  private final boolean counts;
  private final boolean sloped;
  private final boolean guardedNames;
  private final boolean summed;

  private RLines(Evidence evidence, Replay replay) {
    this.replay = replay;
    this.summed = evidence.spectra().origin().summed() != null;
    this.counts = evidence.spectra().origin().counts();
    this.sloped = evidence.spectra().origin().priorFollowsMean();
    this.guardedNames =
        Stream.concat(
                evidence.design().sampleIds().stream(),
                Objects.requireNonNull(evidence.genes()).table().ids().stream())
            .anyMatch(Tsv::guarded);
  }

  /** The code by its title: what all share, then each package that suits the data. */
  static Map<String, String> of(Evidence evidence, StudyModel model, Replay replay) {
    RLines lines = new RLines(evidence, replay);
    List<RModel> ways =
        IntStream.range(0, model.replications().size())
            .mapToObj(way -> new RModel(model, way))
            .toList();
    return ways.size() == 1 ? lines.single(ways.get(0)) : lines.crossed(ways);
  }

  private Map<String, String> single(RModel model) {
    Map<String, String> code = new LinkedHashMap<>();
    code.put("The model", join(reading(), model.lines()));
    code.put(
        "limma",
        join(
            preparation(),
            limma(model, true),
            List.of("genes <- limma::topTable(fit, coef = ncol(design), number = Inf)")));
    if (counts && !replay.gaps()) {
      code.put("edgeR", join(counting(model), edgeR()));
      code.put("DESeq2", join(counting(model), deseq2()));
    }
    return code;
  }

  private Map<String, String> crossed(List<RModel> ways) {
    Map<String, String> code = new LinkedHashMap<>();
    code.put("The model", join(reading()));
    String fits =
        ways.stream()
            .map(way -> join(way.lines(), limma(way, false)))
            .collect(Collectors.joining("\n}), local({\n", "fits <- list(local({\n", "\n}))"));
    code.put("limma", join(preparation(), List.of(fits, CROSSED)));
    return code;
  }

  /**
   * The genes that the filters kept, whichever those were, and the samples in the tables' order.
   */
  private List<String> reading() {
    List<String> lines = new ArrayList<>(List.of(READ));
    if (summed) {
      lines.add("sums <- read(\"summed_counts.tsv\")");
      lines.add("x <- suppressWarnings(vapply(sums[-1], as.numeric, numeric(nrow(sums))))");
      lines.add(
          "dimnames(x) <- list("
              + unguarded("sums[[1]]")
              + ", "
              + unguarded("names(sums)[-1]")
              + ")");
    } else if (replay.scaled()) {
      lines.add("x <- iidcheck::scaled_counts(x) # x is your object, with its lengths or offsets");
    }
    lines.add("tested <- " + unguarded("read(\"genes.tsv\")$gene"));
    lines.add("rownames(x) <- rownames(x, do.NULL = FALSE, prefix = \"\")");
    lines.add("x <- as.matrix(x[rownames(x) %in% tested, " + unguarded("sheet$sample") + "])");
    if (replay.droppedRepeats().length > 0) {
      lines.add(
          "x <- x[-"
              + RModel.vector(Arrays.stream(replay.droppedRepeats()).mapToObj(Integer::toString))
              + ", ] # dropped rows that have a kept row's id");
    }
    lines.add("stopifnot(nrow(x) == length(tested))");
    if (counts) {
      lines.add("library_size <- as.numeric(sheet$" + ModelColumns.LIBRARY_SIZE + ")");
    }
    if (replay.levels() != null) {
      lines.add("level <- as.numeric(sheet$" + ModelColumns.LEVEL + ")");
    }
    return lines;
  }

  private String unguarded(String names) {
    return guardedNames ? "sub(\"^'(?=\\\\s*[-=+@])\", \"\", " + names + ", perl = TRUE)" : names;
  }

  private List<String> preparation() {
    return Stream.concat(
            Stream.of(replay.gaps() ? "y <- replace(x, is.infinite(x), NA)" : "y <- x"),
            replay.lines().stream())
        .toList();
  }

  /** Where tests are joined, each must keep a row for every gene. */
  private List<String> limma(RModel model, boolean alone) {
    List<String> lines = new ArrayList<>();
    if (model.averaged()) {
      lines.add("y <- limma::avearrays(y" + model.counted() + ", unit)");
    } else if (!model.counted().isEmpty()) {
      lines.add("y <- y" + model.counted());
    }
    lines.add("varies <- apply(y, 1, function(gene) isTRUE(sd(gene, na.rm = TRUE) > 1e-12))");
    lines.add(
        alone ? "fit <- limma::lmFit(y[varies, ], design)" : "fit <- limma::lmFit(y, design)");
    if (!alone) {
      lines.add(
          "fit$sigma[!varies] <- fit$coefficients[!varies, ] <- NA; fit$df.residual[!varies] <- 0");
    }
    String trend = sloped ? ", trend = TRUE" : "";
    if (replay.gaps()) {
      lines.add("# Newer versions of limma estimate the prior otherwise where values are missing.");
      lines.add("legacy <- if (\"legacy\" %in% names(formals(limma::eBayes))) list(legacy = TRUE)");
      lines.add("fit <- do.call(limma::eBayes, c(list(fit" + trend + "), legacy))");
    } else {
      lines.add("fit <- limma::eBayes(fit" + trend + ")");
    }
    return lines;
  }

  /** The counts and the library size of each replicate. */
  private static List<String> counting(RModel model) {
    String sizes = model.counted().isEmpty() ? "library_size" : "library_size[counted]";
    return model.averaged()
        ? List.of(
            "y <- edgeR::sumTechReps(x" + model.counted() + ", unit)",
            "sizes <- rowsum(" + sizes + ", unit, reorder = FALSE)[, 1]")
        : List.of("y <- x" + model.counted(), "sizes <- " + sizes);
  }

  private static List<String> edgeR() {
    return List.of(
        "y <- edgeR::DGEList(y, lib.size = sizes)",
        "fit <- edgeR::glmQLFit(edgeR::estimateDisp(y, design), design)",
        "genes <- edgeR::topTags(edgeR::glmQLFTest(fit, coef = ncol(design)), n = Inf)$table");
  }

  private static List<String> deseq2() {
    return List.of(
        "dds <- DESeq2::DESeqDataSetFromMatrix(round(y), data.frame(row.names = colnames(y)),"
            + " design)",
        "DESeq2::sizeFactors(dds) <- sizes / exp(mean(log(sizes)))",
        "dds <- DESeq2::DESeq(dds)",
        "genes <- DESeq2::results(dds, name = tail(DESeq2::resultsNames(dds), 1))");
  }

  @SafeVarargs
  private static String join(List<String>... parts) {
    List<String> lines = new ArrayList<>();
    for (List<String> part : parts) {
      lines.addAll(part);
    }
    return String.join("\n", lines);
  }
}
