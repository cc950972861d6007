package org.iidcheck.internal.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.iidcheck.internal.stats.fdr.PairFdr;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.stats.nulls.EigenratioShard;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.iidcheck.internal.stats.permtest.PermutationTests;
import org.iidcheck.internal.stats.spectrum.Spectra;
import org.iidcheck.internal.steps.CalibrateStep;
import org.iidcheck.internal.steps.EigenratioStep;
import org.iidcheck.internal.steps.FdrStep;
import org.iidcheck.internal.steps.GenesStep;
import org.iidcheck.internal.steps.ImportStep;
import org.iidcheck.internal.steps.PairsStep;
import org.iidcheck.internal.steps.PermtestStep;
import org.iidcheck.internal.steps.RepairStep;
import org.iidcheck.internal.steps.RotationStep;
import org.iidcheck.internal.steps.SamplesStep;
import org.iidcheck.internal.steps.StandardizeStep;
import org.iidcheck.internal.steps.Step;
import org.iidcheck.internal.steps.Steps;
import org.iidcheck.internal.steps.SvdStep;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Stored;
import org.iidcheck.internal.verdict.RecordedOptions;
import org.iidcheck.testing.Cli;
import org.iidcheck.testing.Hdf5;
import org.iidcheck.testing.Hdf5.Values;
import org.iidcheck.testing.Released;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of formats 1 to 3 open, whole, in every later version, and a file written today has each of
 * their nodes, with the same meaning. It may have more.
 */
class FormatTest {
  /**
   * The nodes whose values have changed on purpose since version 0.1.0, as patterns for FILE/PATH,
   * each with its reason. They must still be there, with their type.
   */
  private static final List<String> CHANGED_SINCE_RELEASE =
      List.of(
          // Each release writes its own.
          ".*/provenance/version",
          "results.json/version",
          // A study this small tests its batch by random directions, with a share of the level to
          // itself.
          ".*/tests/batch_whitened:lane/(statistic|p)",
          ".*/(tests/[^/]+|batches/0)/p_adjusted",
          "(permtest.h5|results.h5/permutations|results.json/verdict)/p",
          "results.json/verdict/reasons/0",
          // Logged values are levelled for the gene list, and a note says so.
          ".*/(origin|study)/notes",
          // The design has more parts.
          ".*/provenance/study");

  /**
   * The same for what had changed between the fixing of format 1 and version 0.1.0. The results of
   * that version pin these values.
   */
  private static final List<String> CHANGED_BY_RELEASE =
      List.of(
          // A faster fingerprint.
          ".*/provenance/study",
          // Other random draws.
          ".*/gamma",
          "(eigenratio_shard.h5|results.h5/eigenratios)/scopes/0/block",
          "results.json/scopes/0/tests/eigenratio_block/null_mean",
          "rotation_shard.h5/largest|results.h5/rotation_largest|results.json/pair_test/threshold",
          // Drift, blocks and batches are found from the samples' ranked affinity.
          ".*/robust_covariance",
          ".*/tests/(drift|scan|batch_whitened:lane)/(statistic|p)",
          ".*/scopes/0/(drift/(correlation|predicted)|block/(samples.*|scores|share))",
          // These depend on every test.
          ".*/(tests/[^/]+|batches/0)/p_adjusted",
          "(permtest.h5|results.h5/permutations|results.json/verdict)/p");

  private static final List<String> CHANGED_SINCE_FORMAT_1 =
      Stream.concat(CHANGED_BY_RELEASE.stream(), CHANGED_SINCE_RELEASE.stream()).toList();

  /** A test's place in its list is free to change, since its key names it. */
  private static final Pattern LISTED_TEST = Pattern.compile("(.*/tests/)(\\d+)(/.*)");

  @TempDir static Path fresh;
  @TempDir Path folder;

  @BeforeAll
  static void runTheReleasedStudyAgain() {
    Released.writeAfresh(fresh);
  }

  /** No command reads results.h5, so this names the type of each of its released parts. */
  public record ReleasedResults(
      @Stored("parameters") RecordedOptions parameters,
      @Stored("spectra") Spectra spectra,
      @Stored("permutations") PermutationTests permutations,
      @Stored("pair_fdr") PairFdr pairFdr,
      @Stored("calibration") Calibration calibration,
      @Stored("eigenratios") EigenratioShard eigenratios,
      @Stored("pair_basis") PairBasis pairBasis,
      @Stored("rotation_largest") double[] rotationLargest,
      @Stored("genes") GeneTests genes) {}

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
        new FileKind<>(FileKind.RESULTS.name(), FileKind.RESULTS.step(), ReleasedResults.class));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aReleasedFileLosesNothingOnBeingReadAndWritten(FileKind<?> kind) throws IOException {
    assertLosesNothing(kind, Released.FOLDER);
  }

  @Test
  void nothingOfFormat2IsLostEither() throws IOException {
    for (FileKind<?> kind :
        Stream.concat(kinds(), Stream.of(SamplesStep.OUTPUT, RepairStep.OUTPUT)).toList()) {
      if (!kind.equals(FileKind.RESULTS)) {
        assertLosesNothing(kind, Released.FORMAT_2.resolve("batch"));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"hidden", "curve"})
  void stepFilesOfFormat3LoseNothingAndStillGiveTheirResults(String study) throws IOException {
    Path steps = Released.FORMAT_3.resolve(study);
    for (Step<?> step : Steps.ALL) {
      if (!(step instanceof ImportStep)
          && Files.exists(steps.resolve(step.output().name() + ".h5"))) {
        assertLosesNothing(step.output(), steps);
      }
    }
    reportOf(steps);
    assertKeeps(
        "results.json", steps, folder, List.of(".*/version", "results.json/repair/notes.*"));
  }

  @Test
  void countsOfFormat3GetTheirDepthsAndGiveAListToday() throws IOException {
    Path steps = Released.FORMAT_3.resolve("curve");
    try (StoreFile file = StoreFile.open(steps.resolve("study.h5"))) {
      Study study = file.read(ImportStep.OUTPUT);
      double count = study.origin().depths().value(study.values().toMatrix().get(0, 0), 0);
      assertEquals(Math.rint(count), count, 1e-6, "The counts come back whole.");
      assertTrue(count > 0);
    }
    List<Object> earlier = new ArrayList<>();
    for (String kind : List.of("study", "samples", "hidden", "spectrum", "permtest")) {
      earlier.addAll(List.of("--" + kind, steps.resolve(kind + ".h5")));
    }
    Path repair = folder.resolve("repair.h5");
    Cli.succeed("repair", earlier, "--out", repair);
    Cli.succeed(Released.report(steps, folder), steps.resolve("samples.h5"), repair);
    // Thirty genes were planted.
    assertTrue(Cli.json(folder.resolve("results.json")).at("/repair/discoveries").asInt() >= 27);
  }

  @Test
  void todaysFilesGiveNoReportWithoutTheDecision() {
    Cli.call(Released.report(fresh, folder), fresh.resolve("samples.h5"))
        .refusedWith("'repair' file is missing");
  }

  private JsonNode reportOf(Path steps) {
    Cli.succeed(
        Released.report(steps, folder), steps.resolve("samples.h5"), steps.resolve("repair.h5"));
    return Cli.json(folder.resolve("results.json")).get("repair");
  }

  @Test
  void stepFilesOfFormat2StillGiveTheirResults() throws IOException {
    assertEquals("repaired", reportOf(Released.FORMAT_2.resolve("batch")).get("use").asText());
    assertKeeps(
        "results.json",
        Released.FORMAT_2.resolve("batch"),
        folder,
        List.of(".*/version", "results.json/repair/notes.*"));
  }

  @Test
  void listsOfFormat2AreNotRecommendedWhereTheModelHasChanged() {
    JsonNode repair = reportOf(Released.FORMAT_2.resolve("repeats"));
    assertEquals("none", repair.get("use").asText());
    assertTrue(repair.get("use_reason").asText().contains("Run 'iidcheck repair' again"));
    assertTrue(repair.get("discoveries_repaired").asInt() > 0);
  }

  private <T extends Record> void assertLosesNothing(FileKind<T> kind, Path frozen)
      throws IOException {
    Path released = frozen.resolve(kind.name() + ".h5");
    Path copy = folder.resolve(kind.name() + ".h5");
    try (StoreFile file = StoreFile.open(released)) {
      StoreFile.write(copy, kind, file.read(kind), file.provenance());
    }
    Map<String, Values> again = Hdf5.datasets(copy);
    Hdf5.datasets(released).forEach((path, values) -> assertEquals(values, again.get(path), path));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aFreshFileHasEveryReleasedValue(FileKind<?> kind) throws IOException {
    assertKeeps(kind.name() + ".h5", Released.FOLDER, fresh, CHANGED_SINCE_FORMAT_1);
    try (StoreFile file = StoreFile.open(fresh.resolve(kind.name() + ".h5"))) {
      assertEquals(kind.name(), file.kind());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"results.json", "results.h5", "samples.tsv", "pairs.tsv", "genes.tsv"})
  void freshResultsHaveEveryReleasedValue(String name) throws IOException {
    assertKeeps(name, Released.RESULTS, fresh, CHANGED_SINCE_RELEASE);
  }

  @Test
  void freshResultsHaveEveryFieldOfFormat1() throws IOException {
    assertKeeps("results.json", Released.FOLDER, fresh, CHANGED_SINCE_FORMAT_1);
  }

  @Test
  void releasedStepFilesStillGiveTheirResults() throws IOException {
    Cli.succeed(Released.report(Released.FOLDER, folder));
    // Nothing is computed again here, so a change of method is no excuse.
    List<String> version = List.of(".*/version");
    assertKeeps("results.json", Released.FOLDER, folder, version);
    assertKeeps("results.h5", Released.FOLDER, folder, version);
  }

  private static void assertKeeps(String name, Path frozen, Path today, List<String> changed)
      throws IOException {
    Map<String, Values> released = nodes(frozen.resolve(name));
    Map<String, Values> now = nodes(today.resolve(name));
    assertFalse(released.isEmpty());
    released.forEach(
        (path, want) -> {
          Values got = now.get(path);
          String where = name + path;
          if (path.startsWith("/repair/notes/") && changed.stream().anyMatch(where::matches)) {
            // These sentences repeat the fields beside them, and tell of one list only.
            return;
          }
          assertNotNull(got, where + " is gone");
          if (path.equals("/provenance/parameters")) {
            assertTrue(got.elements().containsAll(want.elements()), where + ": " + got);
            return;
          }
          assertEquals(want.type(), got.type(), where);
          if (path.startsWith("/verdict/reasons") && changed.stream().noneMatch(where::matches)) {
            // More may be said, and in any place.
            assertTrue(
                path.endsWith("reasons")
                    || now.entrySet().stream()
                        .anyMatch(
                            one ->
                                one.getKey().startsWith("/verdict/reasons/")
                                    && one.getValue().equals(want)),
                where + " lacks " + want);
            return;
          }
          if (changed.stream().noneMatch(where::matches)) {
            assertEquals(want.shape(), got.shape(), where);
            for (int i = 0; i < want.elements().size(); i++) {
              assertClose(want.elements().get(i), got.elements().get(i), where);
            }
          }
        });
  }

  /** Rounding differs with the processor's vectors, and the block model is drawn in floats. */
  private static void assertClose(Object want, Object got, String where) {
    if (want instanceof Double number && got instanceof Double other) {
      double tolerance = where.matches(".*eigenratio.*block.*") ? 1e-5 : 1e-9;
      assertEquals(
          number,
          other,
          Double.isFinite(number) ? tolerance * Math.max(1, Math.abs(number)) : 0,
          where);
    } else {
      assertEquals(want, got, where);
    }
  }

  private static Map<String, Values> nodes(Path file) throws IOException {
    Map<String, Values> nodes = new TreeMap<>();
    if (file.toString().endsWith(".json")) {
      addFields("", Cli.json(file), nodes);
    } else if (file.toString().endsWith(".tsv")) {
      addColumns(Files.readAllLines(file), nodes);
    } else {
      addDatasets(Hdf5.datasets(file), nodes);
    }
    return nodes;
  }

  private static void addDatasets(Map<String, Values> datasets, Map<String, Values> nodes) {
    datasets.forEach(
        (path, values) -> {
          Matcher test = LISTED_TEST.matcher(path);
          Values key = test.matches() ? datasets.get(test.group(1) + test.group(2) + "/key") : null;
          nodes.put(
              key == null ? path : test.group(1) + key.elements().get(0) + test.group(3), values);
        });
  }

  private static void addFields(String path, JsonNode node, Map<String, Values> nodes) {
    Object value =
        node.isDouble()
            ? (Object) node.doubleValue()
            : node.isArray() ? (Object) node.size() : node.asText();
    nodes.put(path, new Values(node.getNodeType().name(), List.of(), List.of(value)));
    node.properties()
        .forEach(field -> addFields(path + "/" + field.getKey(), field.getValue(), nodes));
    for (int i = 0; node.isArray() && i < node.size(); i++) {
      addFields(path + "/" + i, node.get(i), nodes);
    }
  }

  private static void addColumns(List<String> lines, Map<String, Values> nodes) {
    List<String[]> rows = lines.stream().map(line -> line.split("\t", -1)).toList();
    for (int j = 0; j < rows.get(0).length; j++) {
      int column = j;
      List<Object> cells =
          rows.stream()
              .skip(1)
              .map(row -> row[column])
              .<Object>map(cell -> cell.matches("-?\\d+\\.[\\dE-]+") ? Double.valueOf(cell) : cell)
              .toList();
      nodes.put("/" + rows.get(0)[j], new Values("column", List.of(cells.size()), cells));
    }
  }
}
