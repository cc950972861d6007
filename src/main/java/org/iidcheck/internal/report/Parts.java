package org.iidcheck.internal.report;

import java.util.List;
import org.iidcheck.internal.causes.Call;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Resources;

/** The pieces that the report's sections are built from. */
final class Parts {
  private Parts() {}

  /** One file with no script, which asks the network for nothing. */
  static Markup page(String title, Markup body) {
    return Markup.of(
        """
        <!doctype html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
        <link rel="icon" href="data:,"><title>{}</title>
        <style>{}</style></head><body>
        {}</body></html>
        """,
        title,
        Markup.of(Resources.text("report.css")),
        body);
  }

  /** A figure with its heading, and the sentence that says how to read it. */
  static Markup figure(String title, Markup picture, String reading) {
    return Markup.of(
        "<figure><h3>{}</h3>{}<figcaption>{}</figcaption></figure>\n", title, picture, reading);
  }

  static Markup figure(String title, Chart chart, String reading) {
    return figure(title, chart.draw(title), reading);
  }

  static Markup grid(Object... figures) {
    return Markup.of("<div class=\"figures\">\n{}</div>\n", List.of(figures));
  }

  static Markup section(String id, String title, Object... content) {
    return Markup.of("<section id=\"{}\"><h2>{}</h2>\n{}</section>\n", id, title, List.of(content));
  }

  static Markup paragraph(String text) {
    return Markup.tag("p", text);
  }

  /** The style of an action. To proceed untested is no all-clear, and stays grey. */
  static String tone(String call, String action) {
    return call.equals(Records.word(Call.TOO_FEW_SAMPLES)) || action.isEmpty()
        ? "untested"
        : action;
  }

  static Markup noted(Object main, Object note) {
    return Markup.of("{}<small>{}</small>", main, note);
  }

  /** Something that stays out of sight until it is asked for. */
  static Markup folded(String title, Object... content) {
    return Markup.of("<details><summary>{}</summary>{}</details>\n", title, List.of(content));
  }

  static Markup titled(String title, Object... content) {
    return Markup.of("<h3>{}</h3>{}", title, List.of(content));
  }

  static Markup box(String style, Object... content) {
    return Markup.of("<div class=\"{}\">{}</div>", style, List.of(content));
  }
}
