package org.iidcheck.internal.input.text;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** What one column's cells were, over all rows read. */
public final class ColumnProfile {
  private static final int WORDS_KEPT = 4;

  /** A cell, for a message. */
  public record Example(int line, String text) {}

  private final Map<Integer, Example> firstOfSpelling = new HashMap<>();
  private final Set<String> words = new HashSet<>();
  private int spellings;
  private int texts;
  private int missing;

  public int texts() {
    return texts;
  }

  public int missing() {
    return missing;
  }

  /** Whether its text cells are more than a few words over and over. */
  public boolean manyWords() {
    return words.size() >= WORDS_KEPT;
  }

  public Example firstText() {
    return first(NumberParser.TEXT);
  }

  boolean has(int spelling) {
    return (spellings & spelling) != 0;
  }

  Example first(int spelling) {
    return Objects.requireNonNull(firstOfSpelling.get(spelling));
  }

  void add(int spelling, int line, String text) {
    texts += spelling == NumberParser.TEXT ? 1 : 0;
    missing += spelling == NumberParser.MISSING ? 1 : 0;
    if (spelling == NumberParser.TEXT && !manyWords()) {
      words.add(text);
    }
    for (int rest = spelling & ~spellings; rest != 0; rest &= rest - 1) {
      firstOfSpelling.put(Integer.lowestOneBit(rest), new Example(line, text));
    }
    spellings |= spelling;
  }

  /** Takes in a later chunk, whose lines count from {@code firstLine}. */
  void merge(ColumnProfile later, int firstLine) {
    texts += later.texts;
    missing += later.missing;
    spellings |= later.spellings;
    if (!manyWords()) {
      words.addAll(later.words);
    }
    later.firstOfSpelling.forEach(
        (spelling, example) ->
            firstOfSpelling.putIfAbsent(
                spelling, new Example(firstLine + example.line, example.text)));
  }
}
