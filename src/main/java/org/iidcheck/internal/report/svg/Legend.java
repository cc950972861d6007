package org.iidcheck.internal.report.svg;

import java.util.ArrayList;
import java.util.List;
import org.iidcheck.internal.study.Factor;

/** A figure's key. It is HTML, so that it wraps at any width. */
public final class Legend {
  private static final int MOST_LEVELS = 12;

  private final List<Markup> entries = new ArrayList<>();

  private void add(Markup symbol, String name) {
    Markup picture = Markup.of("<svg viewBox=\"0 0 18 12\" aria-hidden=\"true\">{}</svg>", symbol);
    entries.add(Markup.of("<span>{}{}</span> ", picture, name));
  }

  public void swatch(String colour, String name) {
    add(Markup.of("<path d=\"M3 0h12v12H3z\" fill=\"{}\"/>", colour), name);
  }

  void line(String colour, String dashes, String name) {
    String line = "<path d=\"M0 6h18\" stroke=\"{}\" stroke-width=\"2\" stroke-dasharray=\"{}\"/>";
    add(Markup.of(line, colour, dashes), name);
  }

  public void mark(int shape, int colour, String name) {
    add(Palette.mark(shape, colour, 9, 6, 4.5, name), name);
  }

  /** One entry for each level: its mark, or its colour alone. */
  public Legend levels(Factor factor, boolean marks) {
    List<String> levels = factor.levels();
    entries.add(Markup.of("<b>{}</b> ", factor.name()));
    for (int level = 0; level < Math.min(MOST_LEVELS, levels.size()); level++) {
      if (marks) {
        mark(level, level, levels.get(level));
      } else {
        swatch(Palette.colour(level), levels.get(level));
      }
    }
    int more = levels.size() - MOST_LEVELS;
    entries.add(
        Markup.of("<span>and {} more, which reuse the colours</span>", more).unless(more <= 0));
    return this;
  }

  public Markup draw() {
    return entries.isEmpty() ? Markup.EMPTY : Markup.of("<p class=\"legend\">{}</p>", entries);
  }
}
