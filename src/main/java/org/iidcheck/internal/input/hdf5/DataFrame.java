package org.iidcheck.internal.input.hdf5;

import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.iidcheck.internal.util.Lists;
import org.jspecify.annotations.Nullable;

/**
 * AnnData's obs or var: a group of columns or, in files from before version 0.7, one compound
 * table.
 */
public final class DataFrame {
  private final Hdf5File file;
  private final Map<String, Supplier<List<String>>> columns = new TreeMap<>();
  private final String indexName;

  /** Old files keep the names of a column's categories in {@code uns}. */
  public DataFrame(Hdf5File file, Node node, @Nullable Node uns) {
    this.file = file;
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
            Node categories = values instanceof String[] ? null : child(uns, name + "_categories");
            columns.put(
                name.toString(),
                () -> categories == null ? Texts.of(values) : decode(values, categories));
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
            name, () -> own == null ? column(node) : decode(((Dataset) node).getData(), own));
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

  public List<String> index() {
    return Objects.requireNonNull(columns.get(indexName)).get();
  }

  /** The columns that can be read. */
  public Map<String, List<String>> columns(int rows) {
    Map<String, List<String>> read = new LinkedHashMap<>();
    columns.forEach(
        (name, column) -> {
          try {
            read.put(name, column.get());
          } catch (HdfException unreadable) {
            // One of a kind unknown to jhdf must not cost the user the others.
          }
        });
    read.values().removeIf(values -> values.size() != rows);
    return read;
  }

  public static String attribute(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    Object value = attribute == null ? "" : attribute.getData();
    return value instanceof String[] array && array.length == 1 ? array[0] : String.valueOf(value);
  }

  private List<String> column(Node node) {
    if (node instanceof Dataset dataset) {
      return Texts.of(file, dataset);
    }
    Group parts = (Group) node;
    if (parts.getChild("codes") instanceof Dataset codes) {
      return decode(codes.getData(), parts.getByPath("categories"));
    }
    List<String> values = column(parts.getByPath("values"));
    List<String> mask = column(parts.getByPath("mask"));
    return Lists.view(
        Math.min(values.size(), mask.size()),
        i -> List.of("TRUE", "1").contains(mask.get(i)) ? "" : values.get(i));
  }

  private List<String> decode(Object codes, Node categories) {
    List<String> names = List.copyOf(column(categories));
    return Arrays.stream(NumberArray.numbers(codes))
        .mapToObj(code -> code < 0 ? "" : names.get((int) code))
        .toList();
  }
}
