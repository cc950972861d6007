package org.iidcheck.internal.input.hdf5;

import io.jhdf.api.Dataset;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.iidcheck.internal.input.text.Row;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/** A dataset of any type as text. A long one is read page by page, and only where it is used. */
public final class Texts {
  private static final int PAGE = 1 << 14;

  private final Hdf5File file;
  private final Dataset dataset;
  private final int size;
  private final List<@Nullable List<String>> pages;

  private Texts(Hdf5File file, Dataset dataset) {
    this.file = file;
    this.dataset = dataset;
    this.size = Math.toIntExact(dataset.getSize());
    this.pages = new ArrayList<>(Collections.nCopies((size + PAGE - 1) / PAGE, null));
    // A type that jhdf cannot read shows now.
    pages.set(0, read(0));
  }

  public static List<String> of(Hdf5File file, Dataset dataset) {
    if (dataset.isScalar()) {
      return List.of(text(dataset.getData()));
    } else if (dataset.getSize() == 0) {
      return List.of();
    } else if (dataset.getSize() <= PAGE || dataset.getDimensions().length > 1) {
      return of(dataset.getData());
    }
    Texts texts = new Texts(file, dataset);
    return Lists.view(texts.size, i -> texts.page(i / PAGE).get(i % PAGE));
  }

  static List<String> of(Object array) {
    if (array instanceof String[] strings) {
      return Arrays.stream(strings).map(Row::clean).toList();
    }
    return Lists.view(Array.getLength(array), i -> text(Array.get(array, i)));
  }

  private synchronized List<String> page(int number) {
    List<String> page = pages.get(number);
    if (page == null) {
      page = file.guarded(() -> read(number));
      pages.set(number, page);
    }
    return page;
  }

  private List<String> read(int page) {
    int first = page * PAGE;
    return of(dataset.getData(new long[] {first}, new int[] {Math.min(PAGE, size - first)}));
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
