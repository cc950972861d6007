package org.iidcheck.testing;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads HDF5 files without iidcheck's own reader. */
public final class Hdf5 {
  private Hdf5() {}

  /** A dataset's type and shape, and its elements row by row. */
  public record Values(String type, List<Integer> shape, List<Object> elements) {}

  /** Every dataset, by its path from the root. */
  public static Map<String, Values> datasets(Path path) {
    try (HdfFile file = new HdfFile(path)) {
      Map<String, Values> datasets = new TreeMap<>();
      collect(file, datasets);
      return datasets;
    }
  }

  private static void collect(Group group, Map<String, Values> datasets) {
    for (Node node : group) {
      if (node instanceof Dataset dataset) {
        datasets.put(
            node.getPath(),
            new Values(
                dataset.getJavaType().getSimpleName(),
                Arrays.stream(dataset.getDimensions()).boxed().toList(),
                dataset.getSize() == 0 ? List.of() : flatten(dataset.getData())));
      } else {
        collect((Group) node, datasets);
      }
    }
  }

  private static List<Object> flatten(Object data) {
    return !data.getClass().isArray()
        ? List.of(data)
        : IntStream.range(0, Array.getLength(data))
            .boxed()
            .flatMap(i -> flatten(Array.get(data, i)).stream())
            .toList();
  }
}
