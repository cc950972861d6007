package org.iidcheck.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.iidcheck.internal.input.ImportOptions;
import org.iidcheck.internal.input.Importer;
import org.iidcheck.internal.prepare.Preparation;
import org.iidcheck.internal.prepare.PrepareOptions;
import org.iidcheck.internal.results.Evidence;
import org.iidcheck.internal.results.Parameters;
import org.iidcheck.internal.stats.NormalScores;
import org.iidcheck.internal.stats.PairFdr;
import org.iidcheck.internal.stats.Spectra;
import org.iidcheck.internal.stats.Spectrum;
import org.iidcheck.internal.stats.Standardized;
import org.iidcheck.internal.stats.genes.GeneTests;
import org.iidcheck.internal.stats.nulls.Calibration;
import org.iidcheck.internal.stats.nulls.EigenratioShard;
import org.iidcheck.internal.stats.order.PermutationTests;
import org.iidcheck.internal.stats.pairs.PairBasis;
import org.iidcheck.internal.stats.pairs.RotationShard;
import org.iidcheck.internal.store.Provenance;
import org.iidcheck.internal.study.Contrast;
import org.iidcheck.internal.study.Scope;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** The steps in one JVM: the same calls that the step executables make, without files between. */
public final class Analysis {
  private Analysis() {}

  /** What a run computed, and what made it. */
  public record Outcome(Evidence evidence, Provenance provenance) {}

  public static Outcome of(Settings settings, Workers workers, Supplier<Study> load) {
    Parameters parameters = settings.parameters();
    try (Study study = load.get()) {
      Optional<Contrast> contrast =
          Contrast.choose(study.design(), settings.text(Setting.CONTRAST));
      Provenance provenance =
          provenance(study, settings, workers).with(settings.recorded(Setting.STATISTICS));
      TimeEstimate.announce(study, parameters, workers);
      return new Outcome(run(study, parameters, contrast, workers), provenance);
    }
  }

  public static Provenance provenance(Study study, Settings settings, Workers workers) {
    return Provenance.of(study, workers).with(settings.recorded(Setting.READING));
  }

  /** Reads and prepares the study that the options name. */
  public static Study load(Settings settings, Workers workers) {
    ImportOptions reading = settings.importOptions();
    PrepareOptions preparing = settings.prepareOptions();
    return workers.timed(
        "import", () -> Preparation.prepare(Importer.read(reading, workers), preparing, workers));
  }

  /** Runs {@code work} on the study's normal scores if they are asked for, else on the study. */
  public static <T> T scored(
      Study study, boolean normalScores, Workers workers, Function<Study, T> work) {
    if (!normalScores) {
      return work.apply(study);
    }
    try (Study scores = NormalScores.of(study, workers)) {
      return work.apply(scores);
    }
  }

  /** Null if the study has no contrast. */
  public static @Nullable GeneTests genes(
      Study study, Study scored, Optional<Contrast> contrast, double q, Workers workers) {
    return contrast.map(chosen -> GeneTests.of(study, scored, chosen, q, workers)).orElse(null);
  }

  public static Evidence run(
      Study study, Parameters parameters, Optional<Contrast> contrast, Workers workers) {
    return scored(
        study,
        parameters.normalScores(),
        workers,
        scored -> run(study, scored, parameters, contrast, workers));
  }

  private static Evidence run(
      Study study,
      Study scored,
      Parameters parameters,
      Optional<Contrast> contrast,
      Workers workers) {
    long seed = parameters.seed();
    PairBasis basis =
        workers.timed("pairs", () -> PairBasis.of(scored, parameters.rotations() > 0, workers));
    GeneTests genes =
        workers
            .timed(
                "genes",
                () ->
                    Optional.ofNullable(genes(study, scored, contrast, parameters.fdr(), workers)))
            .orElse(null);
    // This may overwrite the values, so every stage that reads them comes before it.
    Spectra spectra = spectra(scored, workers);
    PermutationTests permutations =
        workers.timed(
            "permtest",
            () ->
                PermutationTests.of(
                    spectra, parameters.catalog(), parameters.permutations(), seed, workers));
    Calibration calibration =
        parameters.simulations() == 0
            ? null
            : workers.timed("calibrate", () -> Calibration.of(spectra, seed, workers));
    EigenratioShard eigenratios =
        calibration == null
            ? EigenratioShard.join(List.of(), spectra.scopes().size())
            : workers.timed(
                "simulate-null",
                () ->
                    EigenratioShard.simulate(
                        spectra, calibration, seed, 0, parameters.simulations(), workers));
    RotationShard rotations =
        workers.timed(
            "rotations",
            () -> RotationShard.simulate(basis, seed, 0, parameters.rotations(), workers));
    PairFdr fdr = workers.timed("fdr", () -> PairFdr.of(spectra, parameters.fdr()));
    return new Evidence(
        parameters,
        spectra,
        permutations,
        fdr,
        calibration,
        eigenratios,
        basis,
        rotations.largest(),
        genes);
  }

  /**
   * One scope at a time, so that only one standardized matrix exists at once. It uses the study up.
   */
  public static Spectra spectra(Study study, Workers workers) {
    List<Spectrum> scopes = new ArrayList<>();
    for (Scope scope : study.design().scopes()) {
      Optional<Standardized> standardized =
          workers.timed(
              "standardize", () -> Standardized.of(study, scope, scope.group() == null, workers));
      if (standardized.isPresent()) {
        try (Standardized x = standardized.get()) {
          scopes.add(workers.timed("svd", () -> Spectrum.of(x, workers)));
        }
      }
    }
    return new Spectra(study.origin(), study.design(), study.values().genes(), scopes);
  }
}
