package org.iidcheck.internal.stats.nulls;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.iidcheck.internal.math.Moments;
import org.iidcheck.internal.math.Sorted;
import org.iidcheck.internal.stats.MonteCarlo;
import org.iidcheck.internal.stats.TestName;
import org.iidcheck.internal.stats.spectrum.Bilinear;
import org.iidcheck.internal.stats.spectrum.BlockCatalog;
import org.iidcheck.internal.stats.spectrum.Spectrum;

/**
 * One of the paper's tests that lean on a model (Section 5). They never decide the verdict.
 *
 * @param details further figures, by their names in the results
 */
public record ModelTest(TestName name, double statistic, double p, Map<String, Number> details) {
  private static final TestName WISHART =
      named("eigenratio_wishart", "Is the strongest pattern larger than a Wishart model allows?");
  private static final TestName BLOCKS =
      named("eigenratio_block", "Is it larger than blocks of correlated genes would make it?");
  private static final TestName HALVES =
      named("bilinear_halves", "Do the first and second half of the run differ?");
  private static final TestName CATALOG =
      named("bilinear_block", "Are neighbours alike, by normal theory?");

  public static final List<TestName> NAMES = List.of(WISHART, BLOCKS, HALVES, CATALOG);

  private static TestName named(String key, String question) {
    return new TestName(key, TestName.Pattern.MODEL, question);
  }

  /** The eigenratio against both of its simulated nulls. */
  public static List<ModelTest> eigenratios(
      Spectrum spectrum, BlockModel model, EigenratioShard.Draws draws) {
    Map<String, Number> details =
        new TreeMap<>(Map.of("gamma", model.gamma(), "blocks", model.blocks()));
    Optional.ofNullable(model.simulatedGenes())
        .ifPresent(genes -> details.put("simulated_genes", genes));
    return List.of(
        eigenratio(WISHART, spectrum, draws.wishart(), Map.of()),
        eigenratio(BLOCKS, spectrum, draws.block(), details));
  }

  private static ModelTest eigenratio(
      TestName name, Spectrum spectrum, double[] draws, Map<String, Number> model) {
    Map<String, Number> details = new TreeMap<>(model);
    details.put("null_mean", Moments.of(draws).mean());
    details.put("draws", draws.length);
    double p = MonteCarlo.p(spectrum.eigenratio(), Sorted.copyOf(draws));
    return new ModelTest(name, spectrum.eigenratio(), p, details);
  }

  /** The bilinear tests that this scope allows. */
  public static List<ModelTest> bilinear(Spectrum spectrum, BlockCatalog catalog) {
    return Stream.concat(
            Bilinear.halves(spectrum).map(test -> of(HALVES, test)).stream(),
            Bilinear.catalog(spectrum, catalog).map(test -> of(CATALOG, test)).stream())
        .toList();
  }

  private static ModelTest of(TestName name, Bilinear test) {
    return new ModelTest(
        name, test.tau(), test.p(), new TreeMap<>(Map.of("cv", test.variation(), "z", test.z())));
  }
}
