package org.iidcheck.internal.store;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.iidcheck.internal.math.DoubleFile;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.util.Lists;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.UserError;

/**
 * Rebuilds what {@link TreeWriter} laid out. Gene matrices stay in the file, and are read on use.
 */
record TreeReader(FileChannel channel, int format, Function<Exception, UserError> damaged) {

  <T> T read(Node node, Class<T> type) {
    return type.cast(value(node, type));
  }

  private Object value(Node node, Type generic) {
    if (generic instanceof ParameterizedType list) {
      return list(node, list.getActualTypeArguments()[0]);
    }
    Class<?> type = (Class<?>) generic;
    if (type == Matrix.class) {
      return matrix((ContiguousDataset) node).toMatrix();
    }
    if (type == GeneMatrix.class) {
      return matrix((ContiguousDataset) node);
    }
    if (type.isRecord()) {
      return record((Group) node, type);
    }
    Dataset dataset = (Dataset) node;
    if (type.isArray() && dataset.getSize() == 0) {
      return type == int[].class ? new int[0] : new double[0];
    }
    Object data = dataset.getData();
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .filter(constant -> Records.word((Enum<?>) constant).equals(data))
          .findFirst()
          .orElseThrow();
    }
    return type == boolean.class || type == Boolean.class ? data.equals(1) : data;
  }

  private Object record(Group group, Class<?> type) {
    Map<String, Node> children = group.getChildren();
    Map<String, Object> values = new HashMap<>();
    for (Records.Field field : Records.fields(type)) {
      Node child = children.get(field.name());
      if (child != null) {
        values.put(field.name(), value(child, field.component().getGenericType()));
      }
    }
    if (format < FileKind.FORMAT_VERSION) {
      Migration.complete(type, values);
    }
    return Records.create(type, values);
  }

  private List<?> list(Node node, Type element) {
    if (node instanceof Dataset dataset) {
      return dataset.getSize() == 0 ? List.of() : List.of((String[]) dataset.getData());
    }
    Map<String, Node> children = ((Group) node).getChildren();
    return Lists.each(
        children.size(),
        i -> value(Objects.requireNonNull(children.get(Integer.toString(i))), element));
  }

  /** Reads by address, which is fast and knows no 2 GiB limit. */
  private GeneMatrix matrix(ContiguousDataset dataset) {
    long address = dataset.getDataAddress();
    int samples = dataset.getDimensions()[1];
    return new GeneMatrix.View(
        dataset.getDimensions()[0],
        samples,
        (first, count, into, at) -> {
          try {
            long start = address + (long) first * samples * Double.BYTES;
            DoubleFile.read(channel, start, into, at, count * samples);
          } catch (IOException e) {
            throw damaged.apply(e);
          }
        });
  }
}
