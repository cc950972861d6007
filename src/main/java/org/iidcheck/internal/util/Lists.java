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

  /** The same texts, held as one. */
  public static List<String> packed(List<String> texts) {
    String joined = String.join("", texts);
    int[] starts = new int[texts.size() + 1];
    for (int i = 0; i < texts.size(); i++) {
      starts[i + 1] = starts[i] + texts.get(i).length();
    }
    return view(texts.size(), index -> joined.substring(starts[index], starts[index + 1]));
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
