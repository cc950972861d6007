package org.iidcheck.internal.steps;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.iidcheck.internal.math.HoldsMatrices;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.stats.standardize.NormalScores;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** What steps work with: the options, the threads, and the records made or read so far. */
public final class StepContext implements AutoCloseable {
  private final GivenOptions options;
  private final Workers workers;
  private final Map<FileKind<?>, Record> records;
  private final AtomicReference<@Nullable Study> normalScores;
  private final boolean lastAnalysis;

  public StepContext(GivenOptions options, Workers workers) {
    this(options, workers, new HashMap<>(), new AtomicReference<>(), true);
  }

  private StepContext(
      GivenOptions options,
      Workers workers,
      Map<FileKind<?>, Record> records,
      AtomicReference<@Nullable Study> normalScores,
      boolean lastAnalysis) {
    this.options = options;
    this.workers = workers;
    this.records = records;
    this.normalScores = normalScores;
    this.lastAnalysis = lastAnalysis;
  }

  /** A view of the same records for one of several analyses of the study. It needs no closing. */
  public StepContext forAnalysis(GivenOptions own, boolean last) {
    return new StepContext(own, workers, records, normalScores, last);
  }

  /** Whether nothing reads the study after this step, which may then overwrite its values. */
  boolean lastToReadStudy(Step<?> step) {
    return lastAnalysis && !Steps.readLater(ImportStep.OUTPUT, step);
  }

  /** A view that holds only what a step declares. */
  StepContext limitedTo(Step<?> step) {
    Map<FileKind<?>, Record> declared = new HashMap<>(records);
    declared.keySet().retainAll(step.inputs());
    return new StepContext(
        options.only(step.options()), workers, declared, normalScores, lastAnalysis);
  }

  public GivenOptions options() {
    return options;
  }

  long seed() {
    return options.get(OptionCatalog.SEED);
  }

  public Workers workers() {
    return workers;
  }

  /** The context takes the record over, and closes it with itself. */
  public <T extends Record> void put(FileKind<T> kind, T record) {
    records.put(kind, record);
  }

  public <T extends Record> T get(FileKind<T> kind) {
    return kind.type().cast(Objects.requireNonNull(records.get(kind), kind.name()));
  }

  /** The study's normal scores if they are asked for, else the study. */
  Study scoredStudy() {
    Study study = get(ImportStep.OUTPUT);
    if (!options.on(OptionCatalog.NORMAL_SCORES)) {
      return study;
    }
    if (normalScores.get() == null) {
      normalScores.set(NormalScores.of(study, workers));
    }
    return Objects.requireNonNull(normalScores.get());
  }

  @Override
  public void close() {
    Stream.concat(records.values().stream(), Stream.ofNullable(normalScores.get()))
        .filter(HoldsMatrices.class::isInstance)
        .forEach(record -> ((HoldsMatrices) record).close());
  }
}
