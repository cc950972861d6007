package org.iidcheck.internal.util;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** Lists that cost little, for the annotations of a million cells. */
public final class Lists {
  private Lists() {}

  /** A list whose elements are made whenever they are asked for. */
  public static <T> List<T> view(int size, IntFunction<T> element) {
    return new View<>(size, element);
  }

  /** A view of some elements. */
  public static <T> List<T> picked(List<T> values, int[] positions) {
    return view(positions.length, i -> values.get(positions[i]));
  }

  /** The same texts, held as one. None may have a zero byte. */
  public static List<String> packed(List<String> texts) {
    String joined = String.join("\0", texts) + '\0';
    return view(
        texts.size(),
        index -> {
          int start = 0;
          for (int passed = 0; passed < index; passed++) {
            start = joined.indexOf(0, start) + 1;
          }
          return joined.substring(start, joined.indexOf(0, start));
        });
  }

  private static final class View<T> extends AbstractList<T> implements RandomAccess {
    private final int size;
    private final IntFunction<T> element;

    View(int size, IntFunction<T> element) {
      this.size = size;
      this.element = element;
    }

    @Override
    public T get(int index) {
      return element.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
      return size;
    }
  }
}
