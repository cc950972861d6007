package org.iidcheck.internal.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import org.iidcheck.internal.causes.text.ContrastText;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.results.Results;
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
    String size = Words.count(genes, "gene") + " and " + Words.count(samples, "sample") + ".";
    return Lists.join(List.of(size), notes.stream().map(note -> "  " + note).toList());
  }

  public static List<String> lines(Results results) {
    Results.Verdict verdict = results.verdict();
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
            "Action: " + Records.word(verdict.action()) + " (" + headline.signal().meaning() + ")",
            "Verdict: " + Records.word(verdict.call()) + " (" + headline.ground() + ")");
    List<String> answer = new ArrayList<>();
    repair.pools().ifPresent(text -> answer.add("Pools: " + text));
    repair.answer().ifPresent(text -> answer.add("Gene list: " + text));
    if (results.repair().corrected() != null) {
      answer.add(RepairText.NOT_FOR_TESTING);
    }
    List<String> caveats = reasons.subList(found.size(), reasons.size());
    List<String> notes = prepared.subList(1, prepared.size());
    List<String> tables = crossTables(results);

    // What does not fit is counted in one last row.
    List<String> always = Lists.join(prepared.subList(0, 1), call, answer);
    int room = SCREEN_ROWS - 1 - always.stream().mapToInt(Summary::rows).sum();
    int[] urgent =
        Indices.where(caveats.size(), i -> decision.caveats().get(i).kind().comesFirst());
    List<String> first = found.stream().limit(FIRST_FINDINGS).toList();
    List<String> ranked =
        Lists.join(Indices.pick(caveats, urgent), first, notes, found, caveats, tables);
    Deque<String> hidden = new ArrayDeque<>(new LinkedHashSet<>(ranked));
    while (!hidden.isEmpty() && rows(hidden.getFirst()) <= room) {
      room -= rows(hidden.removeFirst());
    }
    List<String> lines = new ArrayList<>(Lists.join(prepared, call, found, caveats, tables));
    lines.removeAll(hidden);
    if (!hidden.isEmpty()) {
      lines.add("  - The report has " + Words.count(hidden.size(), "more point") + ".");
    }
    lines.addAll(answer);
    return results.vocabulary().reword(lines);
  }

  private static int rows(String text) {
    return text.lines().mapToInt(line -> 1 + (line.length() - 1) / SCREEN_WIDTH).sum();
  }

  /** Of the batches that are tied to the compared groups, where the screen is wide enough. */
  private static List<String> crossTables(Results results) {
    String groups = results.study().groupColumn();
    if (groups == null || new ContrastText(results.evidence().contrast()).ofSlopes()) {
      return List.of();
    }
    return results.batches().stream()
        .filter(batch -> results.evidence().decision().tieOf(batch.column()).isPresent())
        .map(batch -> crossTable(groups + " \\ " + batch.column(), batch.crossTable()))
        .filter(table -> table.get(0).length() <= SCREEN_WIDTH)
        .map(table -> String.join("\n", table))
        .toList();
  }

  private static List<String> crossTable(String corner, CrossTable crossed) {
    Table<Integer> table = new Table<>(Lists.each(crossed.groups().size(), group -> group));
    table.add(corner, crossed.groups()::get);
    for (int batch : Indices.upTo(crossed.batches().size())) {
      table.add(crossed.batches().get(batch), group -> crossed.counts().get(group)[batch]);
    }
    return table.lines();
  }
}
