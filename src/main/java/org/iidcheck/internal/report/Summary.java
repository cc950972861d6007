package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Kind;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.results.Results;
import org.iidcheck.internal.results.Verdict;
import org.iidcheck.internal.study.CrossTable;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.verdict.Decision;
import org.iidcheck.internal.wording.Headline;
import org.iidcheck.internal.wording.RepairText;
import org.iidcheck.internal.wording.Vocabulary;

/** A few plain lines for the terminal. They fit one screen, and the report has the rest. */
public final class Summary {
  private static final int SCREEN_WIDTH = 80;

  /** Of a screen of 24, less the line that names the report and the next prompt. */
  private static final int SCREEN_ROWS = 22;

  /** These come before the notes on the preparation. */
  private static final int FIRST_FINDINGS = 2;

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
    Verdict verdict = results.verdict();
    Decision decision = results.evidence().decision();
    Headline headline = new Headline(results.evidence());
    RepairText repair = new RepairText(results.evidence());
    List<String> reasons = verdict.reasons().stream().map(reason -> "  - " + reason).toList();
    List<String> found =
        decision.gravestFirst().stream()
            .map(finding -> reasons.get(decision.causes().indexOf(finding)))
            .toList();
    Results.StudySummary study = results.study();
    List<String> prepared = preparation(study.genes(), study.samples(), study.notes());
    List<String> call =
        List.of(
            "Action: " + Records.word(verdict.action()) + " (" + headline.action() + ")",
            "Verdict: " + Records.word(verdict.call()) + " (" + headline.ground() + ")");
    List<String> answer =
        Stream.of(
                repair.pools().map(text -> "Pools: " + text),
                repair.answer().map(text -> "Gene list: " + text),
                Optional.ofNullable(results.repair().corrected())
                    .map(unused -> RepairText.NOT_FOR_TESTING))
            .flatMap(Optional::stream)
            .toList();
    List<String> caveats = reasons.subList(found.size(), reasons.size());
    List<String> notes = prepared.subList(1, prepared.size());
    List<String> tables =
        results.batches().stream()
            .filter(batch -> results.contrast() == null || results.contrast().slopes().isEmpty())
            .filter(
                batch ->
                    decision.of(Kind.CONFOUNDED, Kind.NESTED).stream()
                        .anyMatch(tied -> tied.columns().contains(batch.column())))
            .flatMap(
                batch ->
                    Stream.ofNullable(study.groupColumn()).map(column -> crossTable(batch, column)))
            .filter(table -> table.get(0).length() <= SCREEN_WIDTH)
            .map(table -> String.join("\n", table))
            .toList();

    // What does not fit is counted in one last row.
    List<String> always = Lists.join(prepared.subList(0, 1), call, answer);
    Set<String> shown = new HashSet<>(always);
    int room = SCREEN_ROWS - 1 - always.stream().mapToInt(Summary::rows).sum();
    int hidden = 0;
    List<String> first =
        Lists.join(
            Indices.pick(
                caveats,
                Indices.where(caveats.size(), i -> decision.caveats().get(i).kind().comesFirst())),
            found.subList(0, Math.min(FIRST_FINDINGS, found.size())));
    for (String line :
        Stream.of(first, notes, found, caveats, tables).flatMap(List::stream).distinct().toList()) {
      if (hidden == 0 && rows(line) <= room) {
        shown.add(line);
        room -= rows(line);
      } else {
        hidden++;
      }
    }
    List<String> lines = new ArrayList<>();
    Stream.of(prepared, call, found, caveats, tables)
        .flatMap(List::stream)
        .filter(shown::contains)
        .forEach(lines::add);
    if (hidden > 0) {
      lines.add("  - The report has " + Words.count(hidden, "more point") + ".");
    }
    lines.addAll(answer);
    return lines.stream().map(results.vocabulary()::reword).toList();
  }

  private static int rows(String text) {
    return text.lines().mapToInt(line -> 1 + (line.length() - 1) / SCREEN_WIDTH).sum();
  }

  private static List<String> crossTable(Results.BatchResult batch, String groupColumn) {
    CrossTable table = batch.crossTable();
    List<List<String>> rows = new ArrayList<>();
    rows.add(Lists.join(List.of(groupColumn + " \\ " + batch.column()), table.batches()));
    for (int group = 0; group < table.groups().size(); group++) {
      List<String> counts =
          Arrays.stream(table.counts().get(group)).mapToObj(Integer::toString).toList();
      rows.add(Lists.join(List.of(table.groups().get(group)), counts));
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
