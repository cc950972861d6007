package org.iidcheck.internal.report.svg;

import java.util.HexFormat;
import java.util.List;

/** Okabe and Ito's colours, which colour-blind readers tell apart, and shapes to go with them. */
public final class Palette {
  public static final String BLUE = "#0072b2";
  public static final String RED = "#d55e00";
  public static final String GREEN = "#009e73";
  public static final String INK = "#1d2733";
  public static final String GREY = "#b9c2cc";
  public static final String SKY = "#8ec7ea";

  private static final List<String> LEVELS =
      List.of(
          BLUE, "#e69f00", GREEN, "#cc79a7", "#56b4e9", "#f0e442", RED, "#222222", "#999999",
          "#332288", "#99dbc4", "#882255");

  /** The level that is {@link #RED}. */
  public static final int RED_LEVEL = 6;

  /** Outlines about the origin: circle, square, triangle, diamond, inverted triangle. */
  private static final List<String> SHAPES =
      List.of(
          "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0",
          "M-.9-.9h1.8v1.8h-1.8z",
          "M0-1.2L1.15 .9h-2.3z",
          "M0-1.25L1.25 0L0 1.25L-1.25 0z",
          "M0 1.2L1.15-.9h-2.3z");

  private Palette() {}

  public static String colour(int level) {
    return level < 0 ? "#ffffff" : LEVELS.get(level % LEVELS.size());
  }

  /**
   * A mark with the shape of one level and the colour of another, which names what it stands for on
   * hovering.
   */
  public static Markup mark(
      int shape, int colour, double x, double y, double radius, String title) {
    Markup place = Markup.of("transform=\"translate({} {})scale({})\"", x, y, radius);
    String path = "<path d=\"{}\" {} fill=\"{}\"><title>{}</title></path>";
    return Markup.of(path, SHAPES.get(shape % SHAPES.size()), place, colour(colour), title);
  }

  /** From blue at -1 through white to red at 1, as 0xRRGGBB. */
  public static int diverging(double value) {
    int[] stops =
        value < 0
            ? new int[] {0xffffff, 0x67a9cf, 0x124b8a}
            : new int[] {0xffffff, 0xf09a60, 0x9c2a08};
    double position = 2 * Math.min(1, Math.abs(value));
    int stop = Math.min(1, (int) position);
    int colour = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      int from = (stops[stop] >> shift) & 0xff;
      int to = (stops[stop + 1] >> shift) & 0xff;
      colour |= (int) Math.round(from + (position - stop) * (to - from)) << shift;
    }
    return colour;
  }

  public static String hex(int colour) {
    return "#" + HexFormat.of().toHexDigits(colour).substring(2);
  }
}
