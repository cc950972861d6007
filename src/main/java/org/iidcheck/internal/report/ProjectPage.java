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
public record ProjectPage(Project project) {

  public static final String SIGNATURE = "(?s)\\A<!doctype html>.*<title>iidcheck summary</title>";

  private static final String[] SAID = {"reasons", "warnings", "notes"};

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
    List<Markup> parts = new ArrayList<>(common("reasons", "warnings"));
    List<Markup> noList = project.withoutList().stream().map(Parts::paragraph).toList();
    parts.add(Parts.titled("The lists", table(), noList));
    List<String> named = project.namedInSeveral();
    if (!named.isEmpty()) {
      parts.add(Parts.titled("Samples that are named in several parts", Markup.list(named)));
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
      parts.add(Parts.folded(row.name(), Markup.list(own)).unless(own.isEmpty()));
    }
    List<Markup> notes = common("notes");
    parts.add(Parts.folded("What was done to the input", notes).unless(notes.isEmpty()));
    Markup title = Markup.tag("h2", project.study()).unless(project.study().isEmpty());
    return Markup.tag("section", List.of(title, actions(), parts));
  }

  private List<Markup> common(String... columns) {
    return project.common(columns).entrySet().stream()
        .map(some -> Parts.titled(some.getKey(), Markup.list(some.getValue())))
        .toList();
  }

  /** How many analyses call for each action, the gravest first. */
  private Markup actions() {
    List<Markup> tiles = new ArrayList<>();
    for (String action :
        Lists.join(Stream.of(Action.values()).map(Records::word).toList(), List.of(""))) {
      List<Project.Row> own =
          project.rows().stream().filter(row -> row.text("action").equals(action)).toList();
      if (!own.isEmpty()) {
        Markup count =
            Markup.of("<b>{}</b>{} of {}", action(own.get(0)), own.size(), project.rows().size());
        tiles.add(Parts.box("tile " + tone(own.get(0)), count));
      }
    }
    return Parts.box("tiles", tiles);
  }

  private static String tone(Project.Row row) {
    return Parts.tone(row.text("call"), row.text("action"));
  }

  private static String action(Project.Row row) {
    return row.checked() ? row.text("action") : "not checked";
  }

  private Markup table() {
    Table<Project.Row> table = new Table<>(project.rows());
    table.add("analysis", row -> Parts.noted(link(row, "report.html", row.name()), question(row)));
    table.add(
        "action", row -> Markup.of("<span class=\"badge {}\">{}</span>", tone(row), action(row)));
    table.add(
        "in the list",
        row ->
            row.listed()
                ? link(row, "gene_list.tsv", row.count("discoveries"))
                : row.checked() ? "no list" : "");
    for (String column : List.of("firm", "samples", "cells")) {
      if (project.rows().stream().anyMatch(row -> !row.count(column).isEmpty())) {
        table.add(column, row -> row.count(column));
      }
    }
    table.add("verdict", row -> row.checked() ? Headline.name(row.text("call")) : "");
    table.add("found", row -> Markup.of("<span class=\"kinds\">{}</span>", row.found()));
    return table.draw();
  }

  private static String question(Project.Row row) {
    String reference = row.text("reference");
    return row.text("target") + (reference.isEmpty() ? "" : " against " + reference);
  }

  private static Object link(Project.Row row, String file, String text) {
    return row.checked()
        ? Markup.of("<a href=\"{}/{}\">{}</a>", row.text("folder"), file, text)
        : text;
  }
}
