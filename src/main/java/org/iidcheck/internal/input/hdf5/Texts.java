package org.iidcheck.internal.input.hdf5;

import io.jhdf.api.Dataset;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.util.Lists;

/** A dataset of any type as text. A long one is read page by page, and only where it is used. */
public final class Texts {
  private static final int PAGE = 1 << 14;

  private Texts() {}

  public static List<String> of(Hdf5File file, Dataset dataset) {
    if (dataset.isScalar()) {
      return List.of(text(dataset.getData()));
    } else if (dataset.getSize() == 0) {
      return List.of();
    } else if (dataset.getSize() <= PAGE || dataset.getDimensions().length > 1) {
      return of(dataset.getData());
    }
    int size = Math.toIntExact(dataset.getSize());
    // A type that jhdf cannot read shows now.
    Map<Integer, List<String>> pages = new ConcurrentHashMap<>(Map.of(0, page(dataset, 0)));
    Function<Integer, List<String>> later = page -> file.guarded(() -> page(dataset, page));
    return Lists.view(size, i -> pages.computeIfAbsent(i / PAGE, later).get(i % PAGE));
  }

  private static List<String> page(Dataset dataset, int page) {
    long first = (long) page * PAGE;
    int count = (int) Math.min(PAGE, dataset.getSize() - first);
    synchronized (dataset) {
      return of(dataset.getData(new long[] {first}, new int[] {count}));
    }
  }

  static List<String> of(Object array) {
    if (array instanceof String[] strings) {
      return Arrays.stream(strings).map(Row::clean).collect(Collectors.toCollection(Lists::packed));
    }
    return Lists.view(Array.getLength(array), i -> text(Array.get(array, i)));
  }

  private static String text(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return Double.isFinite(((Number) value).doubleValue())
          ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
          : "";
    }
    return Row.clean(value.toString());
  }
}
