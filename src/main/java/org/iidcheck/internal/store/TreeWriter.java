package org.iidcheck.internal.store;

import io.jhdf.api.WritableGroup;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import org.iidcheck.internal.math.GeneMatrix;
import org.iidcheck.internal.math.Matrix;
import org.iidcheck.internal.util.Records;
import org.iidcheck.internal.util.Stored;

/**
 * Lays a record out in an HDF5 group. A record becomes a group of its components, a list of records
 * a group of groups named 0, 1 and so on, and anything else a dataset; null is left out. Nothing
 * goes into attributes, since jhdf corrupts a file whose attribute passes 64 KiB.
 */
final class TreeWriter {
  private TreeWriter() {}

  static void write(Record record, WritableGroup group) {
    for (Records.Field field : Records.fields(record.getClass())) {
      Object value = field.of(record);
      if (field.inline() && value instanceof Map<?, ?> parts) {
        parts.forEach((name, part) -> put(name.toString(), part, part.getClass(), group));
      } else if (!field.component().isAnnotationPresent(Stored.class)) {
        throw new IllegalStateException(field.component() + " has no @Stored name");
      } else if (value != null) {
        put(field.name(), value, field.component().getGenericType(), group);
      }
    }
  }

  private static void put(String name, Object value, Type type, WritableGroup parent) {
    if (value instanceof Matrix matrix) {
      parent.putDataset(name, StreamedDataset.of(GeneMatrix.of(matrix), name, parent));
    } else if (value instanceof GeneMatrix matrix) {
      parent.putDataset(name, StreamedDataset.of(matrix, name, parent));
    } else if (value instanceof Record record
        && Records.fields(record.getClass()).stream().allMatch(field -> field.of(record) == null)) {
      parent.putDataset(name, new EmptyGroup(name, parent));
    } else if (value instanceof Record record) {
      write(record, parent.putGroup(name));
    } else if (value instanceof List<?> list) {
      Type element = ((ParameterizedType) type).getActualTypeArguments()[0];
      if (element.equals(String.class)) {
        putStrings(name, list.stream().map(String.class::cast).toList(), parent);
      } else if (list.isEmpty()) {
        parent.putDataset(name, new EmptyGroup(name, parent));
      } else {
        WritableGroup group = parent.putGroup(name);
        for (int i = 0; i < list.size(); i++) {
          put(Integer.toString(i), list.get(i), element, group);
        }
      }
    } else if (value instanceof double[] numbers) {
      putArray(name, numbers, numbers.length, new double[1], parent);
    } else if (value instanceof int[] numbers) {
      putArray(name, numbers, numbers.length, new int[1], parent);
    } else if (value instanceof Boolean flag) {
      // R cannot read jhdf's booleans.
      parent.putDataset(name, flag ? 1 : 0);
    } else {
      parent.putDataset(name, value instanceof Enum<?> constant ? Records.word(constant) : value);
    }
  }

  private static void putStrings(String name, List<String> strings, WritableGroup parent) {
    if (VariableStrings.areSmaller(strings)) {
      parent.putDataset(name, new VariableStrings(strings, name, parent));
    } else {
      putArray(name, strings.toArray(String[]::new), strings.size(), new String[] {""}, parent);
    }
  }

  private static void putArray(
      String name, Object array, int length, Object example, WritableGroup parent) {
    parent.putDataset(name, length == 0 ? StreamedDataset.empty(example, name, parent) : array);
  }
}
