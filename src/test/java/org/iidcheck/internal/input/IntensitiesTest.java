package org.iidcheck.internal.input;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.iidcheck.bench.Model;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.testing.Data;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntensitiesTest {
  @TempDir Path folder;

  private Fixture.Read read(double[][] x, Object... options) {
    return Fixture.read(Data.write(folder, "x.tsv", Data.tsv(x)), options);
  }

  /** Values around 2 to the given power. */
  private static double[][] logs(double centre, double spread) {
    Random random = new Random(1);
    return Stream.generate(() -> centre + spread * random.nextGaussian())
        .limit(1000)
        .map(
            mean ->
                DoubleStream.generate(() -> mean + 0.4 * random.nextGaussian()).limit(12).toArray())
        .toArray(double[][]::new);
  }

  private static double[][] withGaps(double[][] x, double mark) {
    Random random = new Random(2);
    return Data.mapped(x, value -> random.nextDouble() < 0.08 ? mark : value);
  }

  private static double[][] counts(double centre, double spread) {
    double[][] x = logs(centre, spread);
    Model.COUNTS.measure(x, Data.random(1));
    return x;
  }

  @ParameterizedTest
  @CsvSource({"10,false", "10,true", "14,true", "23,false", "23,true"})
  void zerosAmongIntensitiesAreMissing(double centre, boolean rounded) {
    double[][] x =
        Data.mapped(
            logs(centre, 2), log -> rounded ? Math.rint(Math.pow(2, log)) : Math.pow(2, log));
    Fixture.Read zeros = read(withGaps(x, 0));
    assertEquals("log2", zeros.origin().transform());
    assertEquals("feature", zeros.origin().featureNoun());
    assertTrue(zeros.said().contains("zeros as missing"), zeros.said());
    assertArrayEquals(
        read(withGaps(x, Double.NaN), OptionCatalog.TRANSFORM, "log2").values().values(),
        zeros.values().values());
  }

  @Test
  void zerosAmongLoggedIntensitiesAreMissingToo() {
    assertArrayEquals(
        read(withGaps(logs(23, 2), Double.NaN)).values().values(),
        read(withGaps(logs(23, 2), 0)).values().values());
  }

  @Test
  void aSingleZeroAmongIntensitiesIsMissing() {
    double[][] x = Data.mapped(logs(13, 2), log -> Math.pow(2, log));
    x[3][3] = 0;
    assertTrue(read(x).said().contains("Took 1 zero as missing"));
  }

  @Test
  void wholeIntensitiesAreKnownByTheirSizeOrTheirBlanks() {
    assertEquals(
        "log2",
        read(Data.mapped(logs(20, 2), log -> Math.rint(Math.pow(2, log)))).origin().transform());
    double[][] small = Data.mapped(logs(13, 2), log -> Math.rint(Math.pow(2, log)));
    assertEquals("log2", read(withGaps(small, Double.NaN)).origin().transform());
  }

  @ParameterizedTest
  @CsvSource({"-3,2.5,1", "0,2,1", "5,3,1", "12,4,1", "13,1.5,1", "5,3,1.0137", "-3,2.5,37.3"})
  void countsOfAnyDepthStayCounts(double centre, double spread, double scale) {
    Fixture.Read read = read(Data.mapped(counts(centre, spread), count -> scale * count));
    assertEquals("logcpm", read.origin().transform());
    assertNull(read.origin().featureNoun());
    assertFalse(read.said().contains("missing"), read.said());
  }

  @Test
  void zerosAmongLoggedCountsAreValues() {
    double[][] x = Data.mapped(counts(-2, 2), count -> Math.log1p(200 * count));
    assertArrayEquals(
        Arrays.stream(x).flatMapToDouble(Arrays::stream).toArray(), read(x).values().values());
  }

  @ParameterizedTest
  @CsvSource({"P1230$1;Q9Y6K9,protein", "OID0121$1,protein", "cg0000002$1,feature", "TP5$1,"})
  void theIdsSayWhatARowIs(String id, String noun) {
    String table = Fixture.TSV.replaceAll("\ng\\d*(\\d)", "\n" + id);
    assertEquals(noun, Fixture.read(Data.write(folder, "x.tsv", table)).origin().featureNoun());
  }

  @Test
  void smallWholeValuesWithNoGapAreSettledByTheirIdsOrSaidToBeInDoubt() {
    double[][] x = Data.mapped(logs(12, 1.5), log -> Math.rint(Math.pow(2, log)));
    assertTrue(read(x).said().contains("could also be rounded intensities"));
    String proteins = Data.tsv(x).replaceAll("\ng(\\d+)", "\nP12345-$1");
    assertEquals("log2", Fixture.read(Data.write(folder, "p.tsv", proteins)).origin().transform());
  }

  @Test
  void theOptionOverridesTheValues() {
    double[][] x = withGaps(Data.mapped(logs(20, 2), log -> Math.pow(2, log)), 0);
    assertArrayEquals(
        Arrays.stream(x)
            .flatMapToDouble(Arrays::stream)
            .map(v -> Math.log1p(v) / Math.log(2))
            .toArray(),
        read(x, OptionCatalog.ZERO, "value", OptionCatalog.NORMALIZE, "none").values().values(),
        1e-9);
    assertTrue(
        read(counts(5, 3), OptionCatalog.ZERO, "missing")
            .said()
            .contains("as missing, as --zero says"));
  }
}
