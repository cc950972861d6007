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
import org.jspecify.annotations.Nullable;

/**
 * AnnData's obs or var: a group of columns or, in files from before version 0.7, one compound
 * table.
 */
final class DataFrame {
  private final Map<String, Supplier<List<String>>> columns = new TreeMap<>();
  private final String indexName;

  /** Old files keep the names of a column's categories in {@code uns}. */
  DataFrame(Node node, @Nullable Node uns) {
    String named = attribute(node, "_index");
    if (node instanceof Group group) {
      indexName = named.isEmpty() ? "index" : named;
      addColumns(group, group.getChild("__categories"), "");
    } else {
      Map<?, ?> table = (Map<?, ?>) ((Dataset) node).getData();
      // The index is the table's first field, whatever it was called.
      indexName =
          table.containsKey("index") ? "index" : table.keySet().iterator().next().toString();
      table.forEach(
          (name, values) -> {
            Node categories = child(uns, name + "_categories");
            boolean coded = categories != null && !(values instanceof String[]);
            columns.put(
                name.toString(),
                () ->
                    coded
                        ? decode(values, column(Objects.requireNonNull(categories)))
                        : texts(values));
          });
    }
  }

  /** HDF5 takes a slash in a column's name for a group within a group. */
  private void addColumns(Group group, @Nullable Node categories, String prefix) {
    for (Node node : group.getChildren().values()) {
      String name = prefix + node.getName();
      if (name.equals("__categories")) {
        continue;
      }
      Node own = child(categories, node.getName());
      if (node instanceof Group inner && !isColumn(inner)) {
        addColumns(inner, own, name + "/");
      } else {
        columns.put(
            name,
            () -> own == null ? column(node) : decode(((Dataset) node).getData(), column(own)));
      }
    }
  }

  private static boolean isColumn(Group group) {
    return group.getAttribute("encoding-type") != null
        || group.getChildren().keySet().containsAll(List.of("codes", "categories"))
        || group.getChildren().keySet().containsAll(List.of("values", "mask"));
  }

  private static @Nullable Node child(@Nullable Node parent, String path) {
    Node node = parent;
    for (String name : path.split("/", -1)) {
      node = node instanceof Group group ? group.getChildren().get(name) : null;
    }
    return node;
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

  private static List<String> column(Node node) {
    if (node instanceof Dataset dataset) {
      if (dataset.isScalar()) {
        return List.of(text(dataset.getData()));
      }
      return dataset.getSize() == 0 ? List.of() : texts(dataset.getData());
    }
    Group parts = (Group) node;
    if (parts.getChild("codes") instanceof Dataset codes) {
      return decode(codes.getData(), column(parts.getByPath("categories")));
    }
    List<String> values = texts(parts.getDatasetByPath("values").getData());
    List<String> mask = texts(parts.getDatasetByPath("mask").getData());
    return IntStream.range(0, values.size())
        .mapToObj(i -> mask.get(i).matches("TRUE|1") ? "" : values.get(i))
        .toList();
  }

  private static List<String> decode(Object codes, List<String> categories) {
    return Arrays.stream(numbers(codes))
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
