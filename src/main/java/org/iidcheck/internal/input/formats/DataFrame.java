package org.iidcheck.internal.input.formats;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.iidcheck.internal.input.text.Row;

/**
 * AnnData's obs or var: a group of columns or, in files from before version 0.7, one compound
 * table.
 */
final class DataFrame {
  private final Map<String, Supplier<List<String>>> columns = new TreeMap<>();
  private final String indexName;

  DataFrame(Node node) {
    String named = attribute(node, "_index");
    indexName = named.isEmpty() ? "index" : named;
    if (node instanceof Group group) {
      group.getChildren().forEach((name, child) -> columns.put(name, () -> column(group, child)));
      columns.remove("__categories");
    } else {
      ((Map<?, ?>) ((Dataset) node).getData())
          .forEach((name, values) -> columns.put(name.toString(), () -> texts(values)));
    }
  }

  List<String> index() {
    return Objects.requireNonNull(columns.get(indexName)).get();
  }

  /**
   * The columns that can be read. One of a kind unknown to jhdf must not cost the user the others.
   */
  Map<String, List<String>> columns(int rows) {
    Map<String, List<String>> read = new LinkedHashMap<>();
    for (Map.Entry<String, Supplier<List<String>>> column : columns.entrySet()) {
      List<String> values;
      try {
        values = column.getValue().get();
      } catch (HdfException unreadable) {
        continue;
      }
      if (values.size() == rows) {
        read.put(column.getKey(), values);
      }
    }
    return read;
  }

  static String attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    Object value = attribute == null ? "" : attribute.getData();
    return value instanceof String[] array && array.length == 1 ? array[0] : String.valueOf(value);
  }

  private static List<String> column(Group frame, Node node) {
    Node categories =
        frame.getChild("__categories") instanceof Group old ? old.getChild(node.getName()) : null;
    return categories == null ? column(node) : decode((Dataset) node, column(categories));
  }

  private static List<String> column(Node node) {
    if (node instanceof Dataset dataset) {
      return dataset.getSize() == 0 ? List.of() : texts(dataset.getData());
    }
    Group parts = (Group) node;
    if (parts.getChild("codes") instanceof Dataset codes) {
      return decode(codes, column(parts.getByPath("categories")));
    }
    List<String> values = texts(parts.getDatasetByPath("values").getData());
    List<String> mask = texts(parts.getDatasetByPath("mask").getData());
    return IntStream.range(0, values.size())
        .mapToObj(i -> mask.get(i).matches("TRUE|1") ? "" : values.get(i))
        .toList();
  }

  private static List<String> decode(Dataset codes, List<String> categories) {
    return Arrays.stream(numbers(codes.getData()))
        .mapToObj(code -> code < 0 ? "" : categories.get((int) code))
        .toList();
  }

  private static List<String> texts(Object array) {
    return IntStream.range(0, Array.getLength(array))
        .mapToObj(i -> text(Array.get(array, i)))
        .toList();
  }

  private static String text(Object value) {
    if (value instanceof Double || value instanceof Float) {
      return Double.isFinite(((Number) value).doubleValue())
          ? new BigDecimal(value.toString()).stripTrailingZeros().toPlainString()
          : "";
    }
    return Row.clean(value.toString());
  }

  static double[] numbers(Object array) {
    if (array instanceof double[] doubles) {
      return doubles;
    }
    double[] numbers = new double[Array.getLength(array)];
    if (array instanceof float[] floats) {
      Arrays.setAll(numbers, i -> floats[i]);
    } else if (array instanceof int[] integers) {
      Arrays.setAll(numbers, i -> integers[i]);
    } else {
      Arrays.setAll(numbers, i -> ((Number) Array.get(array, i)).doubleValue());
    }
    return numbers;
  }
}
