package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.iidcheck.internal.causes.Action;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.wording.Headline;

/** summary.html: what the analyses share, said once, and then a row for each. */
public final class ProjectPage {

  public static final String SIGNATURE = "(?s)\\A<!doctype html>.*<title>iidcheck summary</title>";

  private static final String[] SAID = {"reasons", "warnings", "notes"};

  private final Project project;

  private ProjectPage(Project project) {
    this.project = project;
  }

  /** It starts with the checksum of summary.tsv, by which that is known to be unedited. */
  public static String of(List<Project> projects, String checksum) {
    return Parts.page(
            "iidcheck summary",
            Markup.of(
                """
                <header><div><p class="brand">iidcheck</p><h1>All analyses side by side</h1>
                <p>A name leads to its report, and a number of genes to its list.</p></div></header>
                <main class="project">
                {}</main>\
                """,
                projects.stream().map(project -> new ProjectPage(project).section()).toList()))
        .toString()
        .replaceFirst("<head>", "<head><!-- summary_md5: " + checksum + " -->");
  }

  private Markup section() {
    List<Markup> parts = new ArrayList<>();
    project
        .common("reasons", "warnings")
        .forEach((heading, sentences) -> parts.add(titled(heading, sentences)));
    parts.add(
        Markup.of(
            "<h3>The lists</h3>{}{}",
            table(),
            project.withoutList().stream().map(Parts::paragraph).toList()));
    List<String> named = project.namedInSeveral();
    if (!named.isEmpty()) {
      parts.add(titled("Samples that are named in several parts", named));
      parts.add(
          Parts.paragraph(
              "What goes wrong with a whole sample, such as a swap, shows in most of its parts."
                  + " What shows in one part alone may be chance, or biology."));
    }
    List<String> common = project.common(SAID).values().stream().flatMap(List::stream).toList();
    parts.add(Markup.tag("h3", "Details"));
    for (Project.Row row : project.rows()) {
      List<String> own =
          row.checked()
              ? row.sentences(SAID).stream().filter(sentence -> !common.contains(sentence)).toList()
              : List.of(row.text("message"));
      parts.add(own.isEmpty() ? Markup.EMPTY : Parts.folded(row.name(), Markup.list(own)));
    }
    List<Markup> notes =
        project.common("notes").entrySet().stream()
            .map(some -> titled(some.getKey(), some.getValue()))
            .toList();
    parts.add(
        notes.isEmpty()
            ? Markup.EMPTY
            : Parts.folded("What was done to the input", Markup.of("{}", notes)));
    return Markup.of(
        "<section>{}{}{}</section>\n",
        project.study().isEmpty() ? Markup.EMPTY : Markup.tag("h2", project.study()),
        actions(),
        parts);
  }

  private static Markup titled(String heading, List<String> sentences) {
    return Markup.of("<h3>{}</h3>{}", heading, Markup.list(sentences));
  }

  /** How many analyses call for each action, the gravest first. */
  private Markup actions() {
    List<Markup> tiles = new ArrayList<>();
    for (String action :
        Lists.join(Stream.of(Action.values()).map(Records::word).toList(), List.of(""))) {
      List<Project.Row> own =
          project.rows().stream().filter(row -> row.text("action").equals(action)).toList();
      if (!own.isEmpty()) {
        tiles.add(
            Markup.of(
                "<div class=\"tile {}\"><b>{}</b>{} of {}</div>",
                tone(own.get(0)),
                action(own.get(0)),
                own.size(),
                project.rows().size()));
      }
    }
    return Markup.of("<div class=\"tiles\">{}</div>", tiles);
  }

  private static String tone(Project.Row row) {
    return Parts.tone(row.text("call"), row.text("action"));
  }

  private static String action(Project.Row row) {
    return row.checked() ? row.text("action") : "not checked";
  }

  private Markup table() {
    List<String> counted =
        Stream.of("firm", "samples", "cells")
            .filter(column -> project.rows().stream().anyMatch(row -> !row.count(column).isEmpty()))
            .toList();
    List<List<Object>> lines = new ArrayList<>();
    for (Project.Row row : project.rows()) {
      String listed = row.count("discoveries");
      String question =
          row.text("reference").isEmpty()
              ? row.text("target")
              : row.text("target") + " against " + row.text("reference");
      lines.add(
          Lists.<Object>join(
              List.of(
                  Markup.of(
                      "{}<small>{}</small>",
                      row.checked() ? link(row, "report.html", row.name()) : row.name(),
                      question),
                  Markup.of("<span class=\"badge {}\">{}</span>", tone(row), action(row)),
                  listed.isEmpty()
                      ? (row.checked() ? "no list" : "")
                      : link(row, "gene_list.tsv", listed)),
              counted.stream().map(row::count).toList(),
              List.of(
                  row.checked() ? Headline.name(row.text("call")) : "",
                  Markup.of("<span class=\"kinds\">{}</span>", row.found()))));
    }
    return Parts.table(
        Lists.join(
            List.of("analysis", "action", "in the list"), counted, List.of("verdict", "found")),
        lines);
  }

  private static Markup link(Project.Row row, String file, String text) {
    return Markup.of("<a href=\"{}/{}\">{}</a>", row.text("folder"), file, text);
  }
}
