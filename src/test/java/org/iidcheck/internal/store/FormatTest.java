package org.iidcheck.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.iidcheck.internal.steps.CalibrateStep;
import org.iidcheck.internal.steps.EigenratioStep;
import org.iidcheck.internal.steps.FdrStep;
import org.iidcheck.internal.steps.GenesStep;
import org.iidcheck.internal.steps.ImportStep;
import org.iidcheck.internal.steps.PairsStep;
import org.iidcheck.internal.steps.PermtestStep;
import org.iidcheck.internal.steps.RotationStep;
import org.iidcheck.internal.steps.StandardizeStep;
import org.iidcheck.internal.steps.SvdStep;
import org.iidcheck.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Files of format 1 must open, whole, in every later version. They must never be written again. */
class FormatTest {
  private static final Path RELEASED = Path.of("src/test/resources/format-1");

  @TempDir Path folder;

  static Stream<FileKind<?>> kinds() {
    return Stream.of(
        ImportStep.OUTPUT,
        StandardizeStep.OUTPUT,
        SvdStep.OUTPUT,
        PairsStep.OUTPUT,
        PermtestStep.OUTPUT,
        CalibrateStep.OUTPUT,
        EigenratioStep.OUTPUT,
        RotationStep.OUTPUT,
        FdrStep.OUTPUT,
        GenesStep.OUTPUT,
        FileKind.RESULTS);
  }

  private static Map<String, String> datasets(Path path) {
    try (HdfFile file = new HdfFile(path)) {
      Map<String, String> datasets = new TreeMap<>();
      collect(file, datasets);
      return datasets;
    }
  }

  private static void collect(Group group, Map<String, String> datasets) {
    group.forEach(
        node -> {
          if (node instanceof Dataset dataset) {
            datasets.put(
                node.getPath(),
                dataset.getSize() == 0
                    ? ""
                    : Arrays.deepToString(new Object[] {dataset.getData()}));
          } else {
            collect((Group) node, datasets);
          }
        });
  }

  @ParameterizedTest
  @MethodSource("kinds")
  <T extends Record> void aReleasedFileLosesNothingOnBeingReadAndWritten(FileKind<T> kind)
      throws IOException {
    Path released = RELEASED.resolve(kind.name() + ".h5");
    try (StoreFile file = StoreFile.open(released)) {
      StoreFile.write(folder.resolve("again.h5"), kind, file.read(kind), file.provenance());
    }
    assertEquals(datasets(released), datasets(folder.resolve("again.h5")));
  }

  private static void assertKeeps(JsonNode released, JsonNode now, String where) {
    assertEquals(released.getNodeType(), now.getNodeType(), where);
    released
        .properties()
        .forEach(
            field ->
                assertKeeps(
                    field.getValue(), now.path(field.getKey()), where + "/" + field.getKey()));
    for (int i = 0; released.isArray() && i < released.size(); i++) {
      assertKeeps(released.get(i), now.path(i), where + "/" + i);
    }
  }

  @Test
  void releasedStepFilesStillGiveEveryReleasedField() {
    List<Path> files =
        kinds().skip(2).limit(8).map(kind -> RELEASED.resolve(kind.name() + ".h5")).toList();
    Cli.succeed("report", "--simulations", 3, "--rotations", 19, "--outdir", folder, files);
    assertKeeps(
        Cli.json(RELEASED.resolve("results.json")), Cli.json(folder.resolve("results.json")), "");
  }
}
