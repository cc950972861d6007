package org.iidcheck.internal.study;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the name of a column says of it. Every rule that goes by such a name is in this table. */
public enum ColumnName {
  /** Where a word of the kinds below is about the biology, as in "tumour site". */
  BIOLOGY(
      ".*\\b(birth|death|diagnosis|onset|surgery|body|tumou?r|primary|biopsy|anatomic(al)?|tissue"
          + "|disease|metasta\\w+|lesion|infection|injection(?= site)|sampling(?= site))\\b.*"),
  ORDER(
      "((run|seq\\w*|inj\\w*|acq\\w*|scan|sample|measurement|analytical|hyb\\w*) ?)?order"
          + "|inj(ection)?|seq ?(nr|no|num|number)"),
  /** Of the run itself. It is the order or, if samples share its values, a batch. */
  DATE("(run|seq\\w*|inj\\w*|acq\\w*|scan|hyb\\w*)? ?(date|date ?time|time ?stamp)"),
  BATCH(".*(batch|\\b(tmt ?)?plex)"),
  /** Labels of how samples were handled. */
  HANDLING(
      "(.* )?(lane|plate|run|flow ?cell|chip|slide|sentrix|kit|lot|operator|technician|site|lab"
          + "|cent(er|re)|instrument|sequencer|scanner|platform|layout|study|dataset|date)"),
  QUALITY("(.* )?(rin|rqn|dv|tin|pmi)"),
  SUBJECT("(.* )?(subject|patient|donor|individual|participant|person|animal|mouse|rat|specimen)"),
  /** Chosen by design, so its levels are never subjects. */
  CONDITION(
      "(.* )?(dose|conc(entration)?|time"
          + " ?(point)?|minute|hour|day|week|stage|grade|treatment|condition|title)s?"),
  OTHER(".*");

  /** Such as "id" and "2". */
  private static final Pattern ENDING =
      Pattern.compile("( (id|no|nr|num|number|name|code|score|ch))+$|(?<=\\w{3})id$");

  private final Pattern pattern;

  ColumnName(String pattern) {
    this.pattern = Pattern.compile(pattern);
  }

  public static ColumnName of(String name) {
    String words =
        name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
            .toLowerCase(Locale.ROOT)
            .replaceAll("\\P{L}+", " ")
            .strip();
    String head = ENDING.matcher(words).replaceFirst("");
    return Arrays.stream(values())
        .filter(
            kind -> kind.pattern.matcher(words).matches() || kind.pattern.matcher(head).matches())
        .findFirst()
        .orElseThrow();
  }

  /** Whether it records the lab's work, and so is no part of the question. */
  public boolean technical() {
    return EnumSet.range(ORDER, QUALITY).contains(this);
  }
}
