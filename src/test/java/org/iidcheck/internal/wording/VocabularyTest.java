package org.iidcheck.internal.wording;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.study.ShortNames;
import org.junit.jupiter.api.Test;

class VocabularyTest {
  private final Vocabulary proteins = new Vocabulary("protein", Stream.of("gene therapy"));

  @Test
  void genesBecomeProteinsButNamesStay() {
    assertEquals(
        "Protein list: a protein's mean, 3 proteins. See genes.tsv, --gene-column, 'All genes' and"
            + " gene therapy.",
        proteins.reword(
            "Gene list: a gene's mean, 3 genes. See genes.tsv, --gene-column, 'All genes' and gene"
                + " therapy."));
  }

  @Test
  void onlyThePagesProseIsReworded() {
    String page = "<a href=\"#genes\" aria-label=\"{}\">{}</a><code>genes</code>";
    assertEquals(
        Markup.of(page, "The proteins' z", "<proteins> & 'genes'").toString(),
        Markup.of(page, "The genes' z", "<genes> & 'genes'").reworded(proteins::reword).toString());
  }

  @Test
  void longPathsKeepWhatTellsThemApart() {
    String runs = "D:\\projects\\plasma\\2024\\runs\\";
    assertEquals(
        List.of("a.raw", "b.raw", "KO/WT"),
        ShortNames.of(List.of(runs + "a.raw", runs + "b.raw", "KO/WT")));
    assertEquals(
        List.of("s1/out.bam", "s2/out.bam"),
        ShortNames.of(
            List.of("/data/project/aligned/s1/out.bam", "/data/project/aligned/s2/out.bam")));
  }
}
