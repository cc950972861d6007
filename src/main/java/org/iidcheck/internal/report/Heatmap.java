package org.iidcheck.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.report.svg.Chart;
import org.iidcheck.internal.report.svg.Legend;
import org.iidcheck.internal.report.svg.Markup;
import org.iidcheck.internal.report.svg.Palette;
import org.iidcheck.internal.report.svg.Png;
import org.iidcheck.internal.stats.spectrum.Spectrum;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.ResidualSpace;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.Words;

/** The samples' correlations in run order, under strips for group and batch. */
final class Heatmap {
  private static final double LEFT = 76;
  private static final double SIDE = 348;
  private static final double STRIP = 14;
  private static final int MOST_PIXELS = 700;
  private static final int MOST_CELLS_NAMED = 60;
  private static final int SHADES = 20;

  private final Design design;
  private final Spectrum spectrum;
  private final List<String> shortNames;
  private final int n;
  private final double cell;
  private final List<Factor> strips;
  private final double top;
  private final List<Markup> parts = new ArrayList<>();

  Heatmap(Design design, Spectrum spectrum) {
    this.design = design;
    this.spectrum = spectrum;
    this.shortNames = ShortNames.of(design.sampleIds(), spectrum.scope().samples());
    this.n = spectrum.scope().size();
    this.cell = SIDE / n;
    this.strips =
        Stream.concat(Stream.ofNullable(design.groups()), design.batches().stream().limit(5))
            .toList();
    this.top = 4 + strips.size() * STRIP + (strips.isEmpty() ? 0 : 2);
  }

  /** The blocks are outlined. It is drawn once. */
  Markup figure(List<int[]> blocks) {
    strips();
    double limit = cells();
    blocks.forEach(this::outline);
    hovers();
    ticks();
    double bottom = top + SIDE;
    String axis = "Place in the run";
    parts.add(
        Chart.axisLabels(axis, LEFT + SIDE / 2, bottom + 34, n <= 24 ? "" : axis, top + SIDE / 2));
    scale(limit, bottom + 48);
    Markup picture = Chart.picture(bottom + 72, "Heatmap of sample correlations", parts);
    List<Markup> legends =
        strips.stream().map(strip -> new Legend().levels(strip, false).draw()).toList();
    String means = design.groups() == null ? "the mean" : "group means";
    return Parts.figure(
        "Which samples are alike",
        Markup.of("{}{}", picture, legends),
        "Each cell is the correlation of two samples beyond what removing "
            + (design.groupsAlone() ? means : "the design")
            + " causes: scattered colour is normal, while a red band or square on the diagonal"
            + " means that neighbours in the run are alike.");
  }

  private void draw(String template, Object... arguments) {
    parts.add(Markup.of(template, arguments));
  }

  /** The attributes of an element as wide as the cells. */
  private static Markup box(double y, double height) {
    return Markup.of("x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\"", LEFT, y, SIDE, height);
  }

  /** Returns the correlation at which the colours end. */
  private double cells() {
    int merged = (n + MOST_PIXELS - 1) / MOST_PIXELS;
    int side = (n + merged - 1) / merged;
    Matrix shown = averaged(side);
    double limit = strongestShade(shown);
    byte[] pixels = new byte[side * side];
    for (int at = 0; at < pixels.length; at++) {
      long shade = Math.round(SHADES * Math.max(-1, Math.min(1, shown.values()[at] / limit)));
      pixels[at] = (byte) (SHADES + (at / side == at % side ? SHADES + 1 : shade));
    }

    int[] palette =
        IntStream.rangeClosed(-SHADES, SHADES + 1)
            .map(shade -> shade > SHADES ? 0xb9c2cc : Palette.diverging((double) shade / SHADES))
            .toArray();
    String image = Png.dataUri(side, pixels, palette);
    draw("<image {} class=\"{}\" href=\"{}\"/>", box(top, SIDE), side < SIDE ? "sharp" : "", image);
    return limit;
  }

  /** The correlation at which the colours end. A spread of cells settles its two digits. */
  private static double strongestShade(Matrix shown) {
    double[] cells = shown.offDiagonal();
    double[] sizes = new double[Math.min(cells.length, 20_000)];
    Arrays.setAll(sizes, i -> Math.abs(cells[(int) ((long) i * cells.length / sizes.length)]));
    Arrays.sort(sizes);
    double limit = Double.parseDouble(Words.number(Sorted.quantile(sizes, 0.995), 2));
    return Math.min(1, Math.max(0.01, limit));
  }

  private Matrix averaged(int side) {
    Matrix sums = Matrix.zeros(side, side);
    int[] counts = new int[side];
    Matrix correlations = spectrum.correlations();
    ResidualSpace space = spectrum.scope().space();
    for (int i = 0; i < n; i++) {
      counts[i * side / n]++;
      for (int j = 0; j < n; j++) {
        sums.values()[i * side / n * side + j * side / n] +=
            correlations.get(i, j) - space.forcedCorrelation(i, j);
      }
    }
    Arrays.setAll(sums.values(), at -> sums.values()[at] / (counts[at / side] * counts[at % side]));
    return sums;
  }

  private void strips() {
    Markup crisp = Markup.of("preserveAspectRatio=\"none\" shape-rendering=\"crispEdges\"");
    for (int k = 0; k < strips.size(); k++) {
      Factor factor = strips.get(k).on(spectrum.scope().samples());
      double y = 4 + k * STRIP;
      parts.add(Chart.text(LEFT - 5, y + 10, "end", Chart.fit(factor.name(), 10)));
      draw("<svg {} viewBox=\"0 0 {} 1\" {}>", box(y, STRIP - 2), n, crisp);
      for (int place = 0; place < n; place++) {
        String colour = Palette.colour(factor.codes()[place]);
        String title = shortNames.get(place) + ": " + factor.label(place);
        draw(
            "<path d=\"M{} 0h1v1h-1z\" fill=\"{}\"><title>{}</title></path>", place, colour, title);
      }
      draw("</svg>");
    }
  }

  /**
   * In a large study each column answers for its sample, since a title per cell would swell the
   * page.
   */
  private void hovers() {
    draw("<svg {} viewBox=\"0 0 {} {}\" fill=\"transparent\">", box(top, SIDE), n, n);
    for (int column = 0; column < n; column++) {
      String name = shortNames.get(column);
      if (n > MOST_CELLS_NAMED) {
        draw("<path d=\"M{} 0h1v{}h-1z\"><title>Column: {}</title></path>", column, n, name);
      }
      for (int row = 0; n <= MOST_CELLS_NAMED && row < n; row++) {
        String pair = shortNames.get(row) + " and " + name;
        String r = Words.fixed(spectrum.covariance().get(row, column), 2);
        draw("<path d=\"M{} {}h1v1h-1z\"><title>{}: r = {}</title></path>", column, row, pair, r);
      }
    }
    draw("</svg>");
  }

  private void outline(int[] block) {
    List<Integer> samples = Arrays.stream(spectrum.scope().samples()).boxed().toList();
    int first = samples.indexOf(block[0]);
    double size = Math.max(4, cell * (samples.indexOf(block[block.length - 1]) + 1 - first));
    Markup square =
        Markup.of("M{} {}h{}v{}h{}z", LEFT + cell * first, top + cell * first, size, size, -size);
    draw("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"1.6\"/>", square, Palette.INK);
  }

  /** Few samples are named at the side; many are numbered. */
  private void ticks() {
    IntStream round = IntStream.of(2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000);
    int step = n <= 12 ? 1 : round.filter(size -> n <= 8 * size).findFirst().orElseThrow();
    for (int place = 0; place < n; place++) {
      int position = spectrum.scope().positions()[place] + 1;
      double middle = cell * (place + 0.5);
      if (position % step == 0) {
        parts.add(Chart.text(LEFT + middle, top + SIDE + 15, "middle", position));
      }
      if (n <= 24 || position % step == 0) {
        Object label = n <= 24 ? Chart.fit(shortNames.get(place), 11) : position;
        String text = "<text x=\"{}\" y=\"{}\" text-anchor=\"end\" class=\"{}\">{}</text>";
        draw(text, LEFT - 5, top + middle + 4, n <= 24 ? "small" : "", label);
      }
    }
  }

  private void scale(double limit, double y) {
    double left = LEFT + SIDE / 2 - 2.5 * SHADES;
    for (int shade = -SHADES; shade <= SHADES; shade++) {
      String colour = Palette.hex(Palette.diverging((double) shade / SHADES));
      double x = left + 4.0 * (shade + SHADES);
      draw("<path d=\"M{} {}h4.5v11h-4.5z\" fill=\"{}\"/>", x, y, colour);
    }
    parts.add(Chart.text(left - 6, y + 10, "end", "correlation \u2212" + Words.number(limit, 2)));
    parts.add(Chart.text(left + 8.0 * SHADES + 10, y + 10, "start", "+" + Words.number(limit, 2)));
  }
}
