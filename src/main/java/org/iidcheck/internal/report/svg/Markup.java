package org.iidcheck.internal.report.svg;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** HTML or SVG that is safe to emit. Plain strings get in only by being escaped. */
public final class Markup {
  public static final Markup EMPTY = new Markup("");

  /** Code and styles, a tag, an escaped character other than the apostrophe, or text. */
  private static final Pattern PIECE =
      Pattern.compile(
          "(?s)<(code|style)\\b.*?</\\1>|<[^>]*>|&(?!#39;)[#\\w]+;|((?:[^<&]++|&#39;)++)");

  private static final Pattern LABEL = Pattern.compile("(?<= aria-label=\")(?:[^\"<>&]++|&#39;)*+");

  private final String source;

  private Markup(String source) {
    this.source = source;
  }

  /**
   * Fills each {} of the program's own template with an argument: markup as it is, a collection
   * element by element, a double to one decimal, and anything else as escaped text.
   */
  public static Markup of(String template, Object... arguments) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (Object argument : arguments) {
      int hole = template.indexOf("{}", from);
      append(argument, out.append(template, from, hole));
      from = hole + 2;
    }
    return new Markup(out.append(template, from, template.length()).toString());
  }

  /** A template with one {}, once for each item. */
  public static Markup each(String template, List<?> items) {
    return of("{}", items.stream().map(item -> of(template, item)).toList());
  }

  /** An element with this content, and a line end. */
  public static Markup tag(String name, Object content) {
    return of("<" + name + ">{}</" + name + ">\n", content);
  }

  /** A bulleted list; nothing if there are no items. */
  public static Markup list(List<?> items) {
    return tag("ul", each("<li>{}</li>\n", items)).unless(items.isEmpty());
  }

  /** This or nothing. It is built either way, so it must be cheap and must not fail. */
  public Markup unless(boolean leftOut) {
    return leftOut ? EMPTY : this;
  }

  /** The same markup with its prose and its figures' labels changed. Code and styles stay. */
  public Markup reworded(UnaryOperator<String> change) {
    Function<MatchResult, String> changed =
        piece -> replacement(piece.group(), piece.group(2) == null ? text -> text : change);
    String prose = PIECE.matcher(source).replaceAll(changed);
    return new Markup(LABEL.matcher(prose).replaceAll(label -> replacement(label.group(), change)));
  }

  private static String replacement(String escaped, UnaryOperator<String> change) {
    String text = escaped.replace("&#39;", "'");
    String changed = change.apply(text);
    return Matcher.quoteReplacement(changed.equals(text) ? escaped : of("{}", changed).source);
  }

  private static void append(Object value, StringBuilder out) {
    if (value instanceof Markup markup) {
      out.append(markup.source);
    } else if (value instanceof Collection<?> parts) {
      parts.forEach(part -> append(part, out));
    } else if (value instanceof Double number) {
      long tenths = Math.round(number * 10);
      out.append(tenths < 0 ? "-" : "").append(Math.abs(tenths) / 10);
      if (tenths % 10 != 0) {
        out.append('.').append(Math.abs(tenths) % 10);
      }
    } else {
      escape(value.toString(), out);
    }
  }

  private static void escape(String text, StringBuilder out) {
    for (int i = 0; i < text.length(); i++) {
      char letter = text.charAt(i);
      switch (letter) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\'' -> out.append("&#39;");
        default -> out.append(letter < ' ' ? ' ' : letter);
      }
    }
  }

  @Override
  public String toString() {
    return source;
  }
}
