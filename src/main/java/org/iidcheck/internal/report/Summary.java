package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.stats.genes.EmpiricalNull;
import org.iidcheck.internal.study.CrossTable;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Finding;
import org.iidcheck.internal.wording.Vocabulary;

/** A few plain lines for the terminal. */
public final class Summary {
  private Summary() {}

  /** The study's size, and each decision taken in reading and preparing it. */
  public static List<String> preparation(Study study) {
    return preparation(study.values().genes(), study.design().size(), study.origin().notes())
        .stream()
        .map(Vocabulary.of(study.origin(), study.design())::reword)
        .toList();
  }

  private static List<String> preparation(int genes, int samples, List<String> notes) {
    return Stream.concat(
            Stream.of(Words.count(genes, "gene") + " and " + Words.count(samples, "sample") + "."),
            notes.stream().map(note -> "  " + note))
        .toList();
  }

  public static List<String> lines(Results results) {
    Results.StudySummary study = results.study();
    List<String> lines =
        new ArrayList<>(preparation(study.genes(), study.samples(), study.notes()));
    lines.add(
        "Verdict: "
            + Records.word(results.verdict().call())
            + " ("
            + results.verdict().headline().ground()
            + ")");
    lines.add(
        "Action: "
            + Records.word(results.verdict().action())
            + " ("
            + results.verdict().headline().action()
            + ")");
    results.verdict().reasons().forEach(reason -> lines.add("  - " + reason));
    for (Results.BatchResult batch : results.batches()) {
      if (results.verdict().decision().findings(Finding.Tied.class).stream()
          .anyMatch(tied -> tied.column().equals(batch.column()))) {
        lines.addAll(crossTable(batch, Objects.requireNonNull(results.study().groupColumn())));
      }
    }
    Results.RepairResult repair = results.repair();
    if (repair != null && !repair.notes().isEmpty()) {
      lines.add("Gene list:");
      repair.notes().forEach(note -> lines.add("  - " + note));
    }
    lines.add(
        "Gene correlation: alpha = "
            + Words.fixed(results.pooled().alpha(), 3)
            + ", so the genes carry as much information as "
            + Words.number(results.pooled().mEff(), 3)
            + " independent ones.");
    Results.ContrastResult contrast = results.contrast();
    if (contrast != null) {
      EmpiricalNull law = contrast.empiricalNull();
      Integer empirical = contrast.discoveriesEmpirical();
      lines.add(
          "Ordinary t-tests of "
              + contrast.target()
              + " against "
              + contrast.reference()
              + ", at FDR "
              + Words.number(results.parameters().fdr(), 6)
              + ": "
              + Words.count(contrast.discoveriesTheoretical(), "gene")
              + " under the theoretical null"
              + (law == null || empirical == null
                  ? ""
                  : ", "
                      + Words.count(empirical)
                      + " under the empirical null (width "
                      + Words.fixed(law.sigma(), 2)
                      + ")")
              + ".");
      contrast.cautions().forEach(caution -> lines.add("  " + caution));
    }
    return lines.stream().map(results.vocabulary()::reword).toList();
  }

  private static List<String> crossTable(Results.BatchResult batch, String groupColumn) {
    CrossTable table = batch.crossTable();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(Stream.of(groupColumn + " \\ " + batch.column()), table.batches().stream())
            .toList());
    for (int group = 0; group < table.groups().size(); group++) {
      rows.add(
          Stream.concat(
                  Stream.of(table.groups().get(group)),
                  Arrays.stream(table.counts().get(group)).mapToObj(Integer::toString))
              .toList());
    }
    return aligned(rows);
  }

  static List<String> aligned(List<List<String>> rows) {
    List<String> lines = new ArrayList<>();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder("  ");
      for (int i = 0; i < row.size(); i++) {
        int column = i;
        int width = rows.stream().mapToInt(other -> other.get(column).length()).max().orElseThrow();
        line.append(" ".repeat(2 + width - row.get(i).length())).append(row.get(i));
      }
      lines.add(line.toString());
    }
    return lines;
  }
}
