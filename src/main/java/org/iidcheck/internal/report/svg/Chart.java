package org.iidcheck.internal.report.svg;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Words;

/** A plot with two labelled axes. It measures no text, so it needs no fonts. */
public final class Chart {
  private static final double WIDTH = 440;
  private static final double HEIGHT = 270;
  private static final double LEFT = 58;
  private static final double RIGHT = 428;
  private static final double TOP = 8;
  private static final double BOTTOM = 226;

  /** About the height of a line of text, and the width of a wide letter. */
  private static final double LINE = 13;

  private static final double LETTER = 7.8;
  private static final int[] NEAREST_LINES = {0, 1, -1, 2, -2, 3, -3};

  private final Axis x;
  private final Axis y;
  private final List<Markup> marks = new ArrayList<>();
  private final Legend legend = new Legend();
  private final List<Box> written = new ArrayList<>();
  private final List<Markup> names = new ArrayList<>();
  private List<String> categories = List.of();

  /** The room that a name takes on its line. */
  private record Box(double from, double to, double line) {
    boolean overlaps(Box other) {
      return from < other.to && other.from < to && Math.abs(line - other.line) < LINE;
    }
  }

  /** With a place for each category, from 1 on. */
  public static Chart ofCategories(String label, List<String> categories, Axis y) {
    Chart chart = new Chart(Axis.places(label, categories.size()), y);
    chart.categories = categories;
    return chart;
  }

  public Chart(Axis x, Axis y) {
    this.x = x;
    this.y = y;
  }

  public Legend legend() {
    return legend;
  }

  private double across(double value) {
    return LEFT + x.share(value) * (RIGHT - LEFT);
  }

  private double up(double value) {
    return BOTTOM - y.share(value) * (BOTTOM - TOP);
  }

  /** The size of a mark among so many. */
  public static double radius(int marks) {
    return marks > 300 ? 1.7 : marks > 60 ? 2.8 : 3.8;
  }

  /** From -0.5 to 0.5, by the golden ratio, so that the marks of a row do not hide each other. */
  public static double jitter(int mark) {
    return mark * 0.618 % 1 - 0.5;
  }

  public void point(double atX, double atY, int shape, int colour, double radius, String title) {
    if (Double.isFinite(atX + atY)) {
      marks.add(Palette.mark(shape, colour, across(atX), up(atY), radius, title));
    }
  }

  /** Writes a name beside a mark, on the side with more room and on the nearest free line. */
  public void name(double atX, double atY, String name) {
    String shown = fit(name, 20);
    boolean left = x.share(atX) > 0.5;
    double start = across(atX) + (left ? -9 : 9);
    double width = LETTER * shown.length();
    for (int lines : Double.isFinite(atX + atY) ? NEAREST_LINES : new int[0]) {
      double line = up(atY) + lines * LINE;
      Box box = left ? new Box(start - width, start, line) : new Box(start, start + width, line);
      if (line >= TOP && line <= BOTTOM - 4 && written.stream().noneMatch(box::overlaps)) {
        written.add(box);
        Markup text = text(start, line + 4, left ? "end" : "start", shown);
        names.add(rule("M{} {}L{} {}", across(atX), up(atY), start, line));
        names.add(Markup.of("<g class=\"name\">{}</g>", text));
        return;
      }
    }
  }

  /** Many faint dots, as one path. */
  public Chart cloud(double[] xs, double[] ys, String colour, String title) {
    List<Markup> dots = Lists.each(xs.length, i -> Markup.of("M{} {}h0", across(xs[i]), up(ys[i])));
    Markup pen = Markup.of("stroke-opacity=\".5\" stroke-width=\"2.6\" stroke-linecap=\"round\"");
    mark("<path d=\"{}\" stroke=\"{}\" {}><title>{}</title></path>", dots, colour, pen, title);
    return this;
  }

  /** Filled bins that span the x axis. */
  public Chart bars(double[] heights, String colour, String name) {
    mark("<path d=\"{}z\" fill=\"{}\"><title>{}</title></path>", steps(heights), colour, name);
    legend.swatch(colour, name);
    return this;
  }

  /** The same bins as an outline. */
  public Chart outline(double[] heights, String colour, String name) {
    return stroke(steps(heights), colour, false, name);
  }

  private Markup steps(double[] heights) {
    double[] edges = x.edges(heights.length);
    List<Markup> steps =
        Lists.each(
            heights.length, bin -> Markup.of("V{}H{}", up(heights[bin]), across(edges[bin + 1])));
    return Markup.of("M{} {}{}V{}", LEFT, BOTTOM, steps, BOTTOM);
  }

  /** A line through values at evenly spaced points that span the x axis. */
  public Chart curve(double[] ys, String colour, boolean dashed, String name) {
    double[] xs = x.edges(ys.length - 1);
    List<Markup> path =
        Lists.each(
            xs.length, i -> Markup.of("{}{} {}", i == 0 ? "M" : "L", across(xs[i]), up(ys[i])));
    return stroke(Markup.of("{}", path), colour, dashed, name);
  }

  /** A dashed line across, for reference. */
  public Chart horizontal(double at, String name) {
    return curve(new double[] {at, at}, Palette.GREY, true, name);
  }

  public Chart vertical(double at, String colour, String name) {
    return stroke(Markup.of("M{} {}V{}", across(at), TOP, BOTTOM), colour, false, name);
  }

  /** An empty name keeps the line out of the legend. */
  private Chart stroke(Markup path, String colour, boolean dashed, String name) {
    String dashes = dashed ? "5 3" : "none";
    Markup pen = Markup.of("stroke-width=\"1.8\" stroke-dasharray=\"{}\"", dashes);
    mark("<path d=\"{}\" fill=\"none\" stroke=\"{}\" {}/>", path, colour, pen);
    if (!name.isEmpty()) {
      legend.line(colour, dashes, name);
    }
    return this;
  }

  /** Shades a stretch of the x axis. Call it before drawing what goes on top. */
  public Chart shade(double from, double to, String name) {
    String colour = "#fbe3cf";
    Markup area =
        Markup.of("M{} {}H{}V{}H{}z", across(from), TOP, across(to), BOTTOM, across(from));
    mark("<path d=\"{}\" fill=\"{}\"/>", area, colour);
    legend.swatch(colour, name);
    return this;
  }

  private void mark(String template, Object... arguments) {
    marks.add(Markup.of(template, arguments));
  }

  private static Markup rule(String path, Object... numbers) {
    return Markup.of("<path class=\"axis\" d=\"{}\"/>", Markup.of(path, numbers));
  }

  /** The description is for screen readers. */
  public Markup draw(String description) {
    List<Markup> frame = new ArrayList<>();
    for (double tick : y.ticks()) {
      frame.add(Markup.of("<path class=\"grid\" d=\"M{} {}H{}\"/>", LEFT, up(tick), RIGHT));
      frame.add(text(LEFT - 6, up(tick) + 4, "end", label(tick)));
    }
    for (double tick :
        categories.isEmpty() ? x.ticks() : Indices.each(categories.size(), i -> i + 1)) {
      String label =
          categories.isEmpty()
              ? label(tick)
              : fit(categories.get((int) tick - 1), Math.max(2, 44 / categories.size()));
      frame.add(rule("M{} {}v4", across(tick), BOTTOM));
      frame.add(text(across(tick), BOTTOM + 18, "middle", label));
    }
    frame.addAll(marks);
    frame.addAll(names);
    frame.add(rule("M{} {}H{}", LEFT, BOTTOM, RIGHT));
    frame.add(axisLabels(x.label(), (LEFT + RIGHT) / 2, HEIGHT - 6, y.label(), (TOP + BOTTOM) / 2));
    return Markup.of("{}{}", picture(HEIGHT, description, frame), legend.draw());
  }

  public static Markup picture(double height, String description, List<Markup> parts) {
    String svg = "<svg viewBox=\"0 0 {} {}\" role=\"img\" aria-label=\"{}\">{}</svg>";
    return Markup.of(svg, WIDTH, height, description, parts);
  }

  /** {@code anchor} is the part of the text that stands at x: start, middle or end. */
  public static Markup text(double x, double y, String anchor, Object text) {
    return Markup.of("<text x=\"{}\" y=\"{}\" text-anchor=\"{}\">{}</text>", x, y, anchor, text);
  }

  public static Markup axisLabels(
      String xLabel, double xMiddle, double baseline, String yLabel, double yMiddle) {
    Markup turned = Markup.of("transform=\"translate(13 {})rotate(-90)\"", yMiddle);
    String texts =
        "<text class=\"label\" x=\"{}\" y=\"{}\">{}</text><text class=\"label\" {}>{}</text>";
    return Markup.of(texts, xMiddle, baseline, xLabel, turned, yLabel);
  }

  private static String label(double tick) {
    return Words.number(tick, 6).replace('-', '\u2212');
  }

  /** A name cut to fit a label, keeping its end, where paths and numbered names differ. */
  public static String fit(String name, int letters) {
    int length = name.codePointCount(0, name.length());
    return length <= letters
        ? name
        : "\u2026" + name.substring(name.offsetByCodePoints(0, length - letters + 1));
  }
}
