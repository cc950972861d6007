package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Words;
import org.jspecify.annotations.Nullable;

/**
 * summary.html: the verdicts of all parts of --split, and the samples that several of them name.
 */
public final class PartsPage {
  public static final String SIGNATURE = "(?s)\\A<!doctype html>.*<title>iidcheck summary</title>";

  private final List<? extends Map<String, ?>> rows;

  private PartsPage(List<? extends Map<String, ?>> rows) {
    this.rows = rows;
  }

  /** From the rows of {@link ContrastSummary}. Each study and contrast has a section. */
  public static String of(List<? extends Map<String, ?>> rows) {
    Map<String, List<Map<String, ?>>> sections = new LinkedHashMap<>();
    for (Map<String, ?> row : rows) {
      if (!text(row, "split").isEmpty()) {
        String title =
            Stream.of(text(row, "study"), text(row, "contrast"))
                .filter(name -> !name.isEmpty())
                .collect(Collectors.joining(": "));
        sections.computeIfAbsent(title, unused -> new ArrayList<>()).add(row);
      }
    }
    return Parts.page(
            "iidcheck summary",
            Markup.of(
                """
                <header><div><p class="brand">iidcheck</p><h1>All parts side by side</h1>
                <p>Each was checked as a study of its own. Its name leads to its report.</p></div></header>
                <main class="parts">
                {}</main>\
                """,
                sections.entrySet().stream()
                    .map(section -> new PartsPage(section.getValue()).section(section.getKey()))
                    .toList()))
        .toString();
  }

  private Markup section(String title) {
    return Markup.of(
        "<section>{}{}<h3>Samples that are named in several parts</h3>{}<h3>What was found in"
            + " each</h3>{}</section>\n",
        title.isEmpty() ? Markup.EMPTY : Markup.tag("h2", title),
        verdicts(),
        namedInSeveral(),
        reasons());
  }

  private Markup verdicts() {
    List<String> counted =
        Stream.of("samples", "cells", "genes")
            .filter(column -> rows.stream().anyMatch(row -> row.get(column) != null))
            .toList();
    List<String> header =
        Lists.join(List.of("part", "verdict", "action", "found"), counted, List.of("in the list"));
    List<List<Object>> lines = new ArrayList<>();
    for (Map<String, ?> row : rows) {
      Markup found = Markup.of("<span class=\"kinds\">{}</span>", kinds(findings(row)));
      List<Object> cells =
          new ArrayList<>(List.of(link(row), call(row), text(row, "action"), found));
      counted.forEach(column -> cells.add(count(row, column, "")));
      cells.add(count(row, "discoveries", row.get("folder") == null ? "" : "no list"));
      lines.add(cells);
    }
    return Parts.table(header, lines);
  }

  private static Markup link(Map<String, ?> row) {
    return row.get("folder") == null
        ? Markup.of("{}", text(row, "split"))
        : Markup.of("<a href=\"{}/report.html\">{}</a>", text(row, "folder"), text(row, "split"));
  }

  private static Markup call(Map<String, ?> row) {
    String call = text(row, "call");
    return Markup.of(
        "<span class=\"badge {}\">{}</span>",
        call,
        call.equals("error") ? "not checked" : call.replace('_', ' '));
  }

  private Markup namedInSeveral() {
    Map<String, Map<String, List<Object>>> bySample = new TreeMap<>();
    for (Map<String, ?> row : rows) {
      for (Object finding : findings(row)) {
        for (Object sample : list(Records.at(finding, "samples"))) {
          bySample
              .computeIfAbsent(sample.toString(), unused -> new LinkedHashMap<>())
              .computeIfAbsent(text(row, "split"), unused -> new ArrayList<>())
              .add(finding);
        }
      }
    }
    List<Markup> lines =
        bySample.entrySet().stream()
            .filter(sample -> sample.getValue().size() > 1)
            .sorted(Comparator.comparingInt(sample -> -sample.getValue().size()))
            .map(
                sample ->
                    Markup.of(
                        "<b>{}</b>, in {} parts: {}.",
                        sample.getKey(),
                        sample.getValue().size(),
                        sample.getValue().entrySet().stream()
                            .map(part -> part.getKey() + " (" + kinds(part.getValue()) + ")")
                            .collect(Collectors.joining(", "))))
            .toList();
    return lines.isEmpty()
        ? Parts.paragraph("No sample is named in more than one.")
        : Markup.of(
            "{}{}",
            Markup.list(lines),
            Parts.paragraph(
                "What goes wrong with a whole sample, such as a swap, shows in most of its parts."
                    + " What shows in one part alone may be chance, or biology."));
  }

  private List<Markup> reasons() {
    return rows.stream()
        .map(row -> Parts.folded(text(row, "split"), Parts.paragraph(text(row, "message"))))
        .toList();
  }

  private static List<?> findings(Map<String, ?> row) {
    return list(row.get("findings"));
  }

  private static String kinds(List<?> findings) {
    return findings.stream()
        .map(finding -> String.valueOf(Records.at(finding, "kind")).replace('_', ' '))
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private static List<?> list(@Nullable Object value) {
    return value instanceof List<?> list ? list : List.of();
  }

  private static String count(Map<String, ?> row, String column, String otherwise) {
    return row.get(column) instanceof Number number ? Words.count(number.longValue()) : otherwise;
  }

  private static String text(Map<String, ?> row, String column) {
    return Objects.toString(row.get(column), "");
  }
}
