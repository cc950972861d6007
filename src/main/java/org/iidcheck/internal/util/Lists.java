package org.iidcheck.internal.util;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ways to make a list. The views and the packed one serve the annotations of a million cells. */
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

  public static <T> List<T> each(int size, IntFunction<T> element) {
    return List.copyOf(view(size, element));
  }

  /** The values that share a key, in order of first appearance. */
  public static <T> List<List<T>> grouped(Stream<T> values, Function<T, @Nullable Object> key) {
    Map<@Nullable Object, List<T>> groups = new LinkedHashMap<>();
    values.forEach(
        one -> groups.computeIfAbsent(key.apply(one), unused -> new ArrayList<>()).add(one));
    return new ArrayList<>(groups.values());
  }

  @SafeVarargs
  public static <T> List<T> join(List<? extends T>... lists) {
    List<T> all = new ArrayList<>();
    for (List<? extends T> list : lists) {
      all.addAll(list);
    }
    return Collections.unmodifiableList(all);
  }

  /** An empty list to add texts to, which holds no object for each. */
  public static List<String> packed() {
    return new Packed();
  }

  /** Texts are shared while they are as few as labels are. The rest are held as one. */
  private static final class Packed extends AbstractList<String> implements RandomAccess {
    private static final int MOST_SHARED = 1000;

    private final Map<String, String> labels = new HashMap<>();
    private final List<@Nullable String> shared = new ArrayList<>();
    private final StringBuilder rest = new StringBuilder();
    private int[] starts = new int[2];

    @Override
    public boolean add(String text) {
      String label =
          labels.size() < MOST_SHARED ? labels.computeIfAbsent(text, same -> same) : null;
      shared.add(label);
      starts = size() < starts.length ? starts : Arrays.copyOf(starts, 2 * size());
      starts[size()] = rest.append(label == null ? text : "").length();
      return true;
    }

    @Override
    public String get(int index) {
      String label = shared.get(index);
      return label == null ? rest.substring(starts[index], starts[index + 1]) : label;
    }

    @Override
    public int size() {
      return shared.size();
    }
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
