package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.iidcheck.internal.stats.repair.GeneLists;
import org.iidcheck.internal.study.Origin;
import org.iidcheck.internal.study.Replay;
import org.iidcheck.internal.study.StudyModel;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.verdict.Evidence;

/** The lines of R that give the repaired list again, from the user's matrix and the tables. */
record RLines(Evidence evidence, Origin origin, Replay replay) {
  private static final String READ =
      """
      read <- function(file) read.delim(file, check.names = FALSE, colClasses = "character", na.strings = NULL, encoding = "UTF-8")
      sheet <- read("samples.tsv")
      added <- read("covariates.tsv")\
      """;

  /**
   * The code by its title: what all share, then each package that suits the data. Empty if the
   * files do not say how the values were prepared and tested.
   */
  static Map<String, List<String>> of(Evidence evidence, StudyModel model, GeneLists lists) {
    Origin origin = evidence.spectra().origin();
    Replay replay = origin.replay();
    GeneLists.Testing testing = lists.testing();
    Map<String, List<String>> code = new LinkedHashMap<>();
    if (replay == null
        || testing == null
        || (testing.reads() == null) != (origin.depths() == null)) {
      return code;
    }
    RLines lines = new RLines(evidence, origin, replay);
    List<RModel> ways = Lists.each(model.replications().size(), way -> new RModel(model, way));
    boolean single = ways.size() == 1;
    code.put("The model", Lists.join(lines.reading(), single ? ways.get(0).lines() : List.of()));
    code.put(
        "limma",
        Lists.join(lines.preparation(), new RTests(origin, testing, lists.trend()).lines(ways)));
    if (single && origin.counts() && !replay.gaps()) {
      code.put("edgeR", Lists.join(counting(ways.get(0)), edgeR()));
      code.put("DESeq2", Lists.join(counting(ways.get(0)), deseq2()));
    }
    return code;
  }

  /**
   * The genes that the filters kept, whichever those were, and the samples in the tables' order.
   */
  private List<String> reading() {
    List<String> lines = new ArrayList<>(List.of(READ));
    if (origin.summed() != null) {
      lines.add("sums <- read(\"summed_counts.tsv\")");
      lines.add("x <- suppressWarnings(vapply(sums[-1], as.numeric, numeric(nrow(sums))))");
      String samples = unguarded("names(sums)[-1]");
      lines.add("dimnames(x) <- list(" + unguarded("sums[[1]]") + ", " + samples + ")");
    } else if (replay.scaled()) {
      lines.add("x <- iidcheck::scaled_counts(x) # x is your object, with its lengths or offsets");
    }
    lines.add("tested <- " + unguarded("read(\"genes.tsv\")$gene"));
    lines.add("rownames(x) <- rownames(x, do.NULL = FALSE, prefix = \"\")");
    lines.add("x <- as.matrix(x[rownames(x) %in% tested, " + unguarded("sheet$sample") + "])");
    if (replay.droppedRepeats().length > 0) {
      String rows =
          RModel.vector(Arrays.stream(replay.droppedRepeats()).mapToObj(Integer::toString));
      lines.add("x <- x[-" + rows + ", ] # dropped rows that have a kept row's id");
    }
    lines.add("stopifnot(nrow(x) == length(tested))");
    if (origin.counts()) {
      lines.add("library_size <- " + ModelColumns.read(ModelColumns.LIBRARY_SIZE));
    }
    if (origin.levelsTakenOut() != null && origin.depths() == null) {
      lines.add("level <- " + ModelColumns.read(ModelColumns.LEVEL));
    }
    return lines;
  }

  private String unguarded(String names) {
    List<String> genes = Objects.requireNonNull(evidence.genes()).table().ids();
    boolean guarded =
        Lists.join(evidence.design().sampleIds(), genes).stream().anyMatch(Tsv::guarded);
    return guarded ? "sub(\"^'(?=\\\\s*[-=+@])\", \"\", " + names + ", perl = TRUE)" : names;
  }

  private List<String> preparation() {
    return Lists.join(
        List.of(replay.gaps() ? "y <- replace(x, is.infinite(x), NA)" : "y <- x"), replay.lines());
  }

  /** The counts and the library size of each replicate. */
  private static List<String> counting(RModel model) {
    String sizes = model.ofCounted("library_size");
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
}
