package org.iidcheck.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.study.Depths;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Progress;
import org.iidcheck.internal.util.Workers;
import org.iidcheck.internal.verdict.Evidence;

/** Measures the gene lists of {@link Uneven} studies, beside limma, voom and edgeR. */
public final class NoiseStudy {
  private NoiseStudy() {}

  /** Our lists as {@link RepairStudy#ours} names them, and that of the paper's "ordinary t". */
  public static Map<String, RepairStudy.Score> ours(RealStudy real, Uneven cell, int index) {
    Recipe.Planted planted = cell.draw(real, index);
    Evidence evidence =
        Scenario.evidence(
            planted.study(),
            index,
            499,
            0,
            0,
            true,
            Map.of(OptionCatalog.CONTRAST, cell.contrast()));
    Map<String, RepairStudy.Score> scores = RepairStudy.ours(evidence, planted.differs());
    scores.put(
        "ordinary t",
        RepairStudy.Score.of(evidence.genes().table().qTheoretical(), planted.differs()));
    return scores;
  }

  /**
   * Arguments: the studies in a cell; how many of them the tools in R get; then real studies as
   * {@link RealStudy#read} takes them. Prints a TSV.
   */
  public static void main(String[] args) {
    PrintStream out = new PrintStream(System.out, true, UTF_8);
    int inR = Integer.parseInt(args[1]);
    out.println(RepairStudy.HEADER);
    try (Workers workers = new Workers(Runtime.getRuntime().availableProcessors(), Progress.NONE)) {
      for (RealStudy real : Arrays.stream(args).skip(2).map(RealStudy::read).toList()) {
        List<Uneven> cells =
            Uneven.ALL.stream().filter(cell -> !cell.ofCounts() || real.counts() != null).toList();
        List<Peers.Lists<Uneven>> others =
            List.of(
                new Peers<>(
                        only(cells, Uneven.Kind.NOISE), (cell, i) -> cell.draw(real, i), workers)
                    .inR(inR, 0),
                new Peers<>(
                        only(cells, Uneven.Kind.DEPTH),
                        (cell, i) -> asCounts(cell.draw(real, i)),
                        workers)
                    .ofCounts(inR));
        for (Uneven cell : cells) {
          String sizes =
              cell.sizes().stream().map(String::valueOf).collect(Collectors.joining(" + "));
          RepairStudy.print(
              out,
              String.join("\t", real.name(), sizes, cell.label()),
              Integer.parseInt(args[0]),
              index -> {
                Map<String, RepairStudy.Score> scores = ours(real, cell, index);
                others.forEach(lists -> scores.putAll(lists.of(cell, index)));
                return scores;
              },
              workers);
        }
      }
    }
  }

  private static List<Uneven> only(List<Uneven> cells, Uneven.Kind kind) {
    return cells.stream().filter(cell -> cell.kind() == kind).toList();
  }

  private static Recipe.Planted asCounts(Recipe.Planted planted) {
    Depths depths = planted.study().origin().depths();
    Study counts =
        planted.study().map(gene -> Arrays.setAll(gene, j -> Math.rint(depths.value(gene[j], j))));
    return new Recipe.Planted(counts, planted.differs(), null);
  }
}
