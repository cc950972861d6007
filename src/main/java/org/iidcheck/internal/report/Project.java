package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.wording.Headline;
import org.iidcheck.internal.wording.RepairText;

/**
 * The analyses of one study, or several studies of one analysis each, sorted into what they share
 * and what each has of its own. The terminal and summary.html show this.
 *
 * @param study empty unless there are several
 */
public record Project(String study, List<Row> rows) {

  private static final int SAMPLES_PRINTED = 5;

  /** One analysis, from its cells in {@link ContrastSummary}. */
  record Row(Map<String, ?> cells) {

    String text(String column) {
      return Objects.toString(cells.get(column), "");
    }

    List<?> list(String column) {
      return cells.get(column) instanceof List<?> list ? list : List.of();
    }

    boolean checked() {
      return cells.get("folder") != null;
    }

    /** Without its study's. */
    String name() {
      return text("id").substring(text("study").isEmpty() ? 0 : text("study").length() + 1);
    }

    String count(String column) {
      return cells.get(column) instanceof Number number ? Words.count(number.longValue()) : "";
    }

    boolean listed() {
      return !count("discoveries").isEmpty();
    }

    /** Nothing if it has a list, or compares nothing. */
    List<String> whyNoList() {
      return checked() && !text("target").isEmpty() && !listed()
          ? List.of(text("use_reason"))
          : List.of();
    }

    String found() {
      return kinds(list("findings"));
    }

    List<String> sentences(String... columns) {
      return Stream.of(columns)
          .flatMap(column -> list(column).stream())
          .map(String::valueOf)
          .distinct()
          .toList();
    }
  }

  public static List<Project> of(List<? extends Map<String, ?>> rows) {
    return Lists.grouped(rows.stream().map(Row::new), row -> row.text("study")).stream()
        .map(own -> new Project(own.get(0).text("study"), own))
        .toList();
  }

  private List<String> checked() {
    return rows.stream().filter(Row::checked).map(Row::name).toList();
  }

  /** Each sentence once, with the analyses that say it. */
  private Map<String, List<String>> said(Function<Row, List<String>> sentences) {
    Map<String, List<String>> said = new LinkedHashMap<>();
    for (Row row : rows) {
      for (String sentence : sentences.apply(row)) {
        said.computeIfAbsent(sentence, unused -> new ArrayList<>()).add(row.name());
      }
    }
    return said;
  }

  /** The sentences of more than half of the analyses, under headings that say of which. */
  Map<String, List<String>> common(String... columns) {
    Map<String, List<String>> common = new TreeMap<>();
    for (Map.Entry<String, List<String>> one : said(row -> row.sentences(columns)).entrySet()) {
      List<String> others = new ArrayList<>(checked());
      others.removeAll(one.getValue());
      if (one.getValue().size() > others.size()) {
        String heading = others.isEmpty() ? "In all" : "In all but " + Words.list(others);
        common.computeIfAbsent(heading, unused -> new ArrayList<>()).add(one.getKey());
      }
    }
    return common;
  }

  public List<String> warnings() {
    Function<List<String>, String> who =
        some -> some.equals(checked()) ? "" : Words.list(some) + ": ";
    return said(row -> row.sentences("warnings")).entrySet().stream()
        .map(one -> who.apply(one.getValue()) + one.getKey())
        .toList();
  }

  /** Why some comparisons have no list. */
  List<String> withoutList() {
    return said(Row::whyNoList).entrySet().stream()
        .map(one -> "No list for " + Words.list(one.getValue()) + ". " + one.getKey())
        .toList();
  }

  /** A sentence for each sample that findings name in several parts of --split. */
  List<String> namedInSeveral() {
    Map<String, Map<String, List<Object>>> bySample = new TreeMap<>();
    for (Row row : rows) {
      for (Object finding : row.list("findings")) {
        if (Records.at(finding, "samples") instanceof List<?> samples) {
          for (Object sample : samples) {
            bySample
                .computeIfAbsent(sample.toString(), unused -> new LinkedHashMap<>())
                .computeIfAbsent(row.text("split"), unused -> new ArrayList<>())
                .add(finding);
          }
        }
      }
    }
    return bySample.entrySet().stream()
        .filter(sample -> sample.getValue().size() > 1)
        .sorted(Comparator.comparingInt(sample -> -sample.getValue().size()))
        .map(sample -> namedIn(sample.getKey(), sample.getValue()))
        .toList();
  }

  private static String namedIn(String sample, Map<String, List<Object>> parts) {
    StringJoiner named = new StringJoiner(", ");
    parts.forEach((part, findings) -> named.add(part + " (" + kinds(findings) + ")"));
    return Words.fill("{}, in {} parts: {}.", sample, parts.size(), named);
  }

  private static String kinds(List<?> findings) {
    return Headline.names(
        findings.stream().map(one -> String.valueOf(Records.at(one, "kind"))), "");
  }

  /** For the terminal. */
  public List<String> lines() {
    List<String> lines = new ArrayList<>(study.isEmpty() ? List.of() : List.of(study + ":"));
    Map<String, List<String>> parts = new LinkedHashMap<>(common("notes", "reasons"));
    parts.put("Named in several parts", namedInSeveral().stream().limit(SAMPLES_PRINTED).toList());
    parts.values().removeIf(List::isEmpty);
    parts.forEach(
        (heading, sentences) -> {
          lines.add(heading + ":");
          sentences.forEach(sentence -> lines.add("  - " + sentence));
        });
    List<String> table =
        new Table<>(rows)
            .add("id", row -> dashed(row.name()))
            .add("action", row -> dashed(row.text("action")))
            .add("call", row -> dashed(row.text("call")))
            .add("samples", row -> dashed(row.count("samples")))
            .add("listed", row -> dashed(row.count("discoveries")))
            .add("firm", row -> dashed(row.count("firm")))
            .lines();
    for (int i = 0; i < table.size(); i++) {
      lines.add(
          (table.get(i) + "  " + (i == 0 ? "found" : rows.get(i - 1).found())).stripTrailing());
    }
    lines.addAll(withoutList());
    if (rows.stream().anyMatch(Row::listed)) {
      lines.add("Each list is in its own folder, as gene_list.tsv.");
    }
    if (rows.stream().anyMatch(row -> row.cells.get("corrected") != null)) {
      lines.add(RepairText.NOT_FOR_TESTING);
    }
    return lines;
  }

  private static String dashed(String cell) {
    return cell.isEmpty() ? "-" : cell;
  }
}
