package org.iidcheck.internal.steps;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.iidcheck.internal.input.Aggregator;
import org.iidcheck.internal.input.ImportOptions;
import org.iidcheck.internal.input.Importer;
import org.iidcheck.internal.input.Loaded;
import org.iidcheck.internal.input.MemoryInput;
import org.iidcheck.internal.input.Sums;
import org.iidcheck.internal.input.formats.MarketFiles;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.input.text.TemporaryFiles;
import org.iidcheck.internal.math.BlockMatrix;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.prepare.Preparation;
import org.iidcheck.internal.prepare.PrepareOptions;
import org.iidcheck.internal.prepare.Transform;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.store.StoreFile;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A study's files, for any number of analyses. With --aggregate or --split they are read once, by
 * the options of the first call.
 */
public final class StudyInput implements AutoCloseable {
  public static final FileKind<Sums> SUMS = new FileKind<>("sums", "aggregate", Sums.class);

  private static final List<Option<?>> AFTER_SUMMING =
      List.of(
          OptionCatalog.SPLIT_VALUE,
          OptionCatalog.MIN_CELLS,
          OptionCatalog.NORMALIZE,
          OptionCatalog.COFACTOR,
          OptionCatalog.MAX_MISSING,
          OptionCatalog.DATE_ORDER,
          OptionCatalog.CONTRAST);

  /**
   * Those of import that act before the sums are made, and the contrasts that name more columns.
   */
  public static final List<Option<?>> OPTIONS =
      ContrastPlan.OPTIONS.stream().filter(option -> !AFTER_SUMMING.contains(option)).toList();

  private final TemporaryFiles temporary = new TemporaryFiles();
  private final GivenOptions options;
  private final @Nullable MemoryInput values;
  private final Workers workers;
  private @Nullable Sums sums;

  /** Studies that were imported and not yet analysed, by the options that shaped them. */
  private final Map<List<String>, Study> waiting = new HashMap<>();

  /** Without values, the options name the matrix. */
  public StudyInput(GivenOptions given, @Nullable MemoryInput values, Workers workers) {
    this.values = values;
    this.workers = workers;
    try {
      this.options = rereadable(given, values == null, temporary);
      this.sums = values == null ? stored(ImportStep.importOptions(options), temporary) : null;
    } catch (RuntimeException e) {
      temporary.close();
      throw e;
    }
  }

  /** The same options, with any pipe among the files copied. */
  private static GivenOptions rereadable(
      GivenOptions given, boolean withMatrix, TemporaryFiles temporary) {
    ImportOptions reading = ImportStep.importOptions(given);
    Map<Option<?>, String> copies = new HashMap<>();
    if (withMatrix) {
      Source matrix =
          reading.matrix().at(MarketFiles.within(reading.matrix().path(), reading.matrix().name()));
      copies.put(OptionCatalog.MATRIX, temporary.rereadable(matrix).path().toString());
      copies.put(OptionCatalog.MATRIX_NAME, reading.matrix().name());
    }
    Source sheet = reading.sheet();
    if (sheet != null) {
      copies.put(OptionCatalog.INPUT, temporary.rereadable(sheet).path().toString());
      copies.put(OptionCatalog.INPUT_NAME, sheet.name());
    }
    return given.with(copies);
  }

  /** Null unless the matrix is a file that aggregate wrote. */
  private static @Nullable Sums stored(ImportOptions reading, TemporaryFiles temporary) {
    Source source = reading.matrix();
    if (!Pattern.compile(StoreFile.SIGNATURE).matcher(source.start(4096)).find()) {
      return null;
    }
    StoreFile file = StoreFile.open(source.path());
    temporary.atEnd(file::close);
    Sums read = file.read(SUMS);
    Map<String, String> made = file.provenance().byName();
    ImportOptions.Grouping asked = reading.grouping();
    if (reading.sheet() != null
        || !Objects.equals(asked.split(), made.get(OptionCatalog.SPLIT.name()))
        || (asked.summed() && !asked.aggregate().equals(read.aggregate()))) {
      throw source.error(
          "it holds sums with their sheet. Leave out --input, and give --aggregate and --split as"
              + " 'iidcheck aggregate' had them.");
    }
    return read;
  }

  /** Those that it was opened with, which name files that can be read again. */
  public GivenOptions options() {
    return options;
  }

  /** Null without --aggregate and --split. */
  public @Nullable Sums sums(GivenOptions given) {
    ImportOptions reading = ImportStep.importOptions(given);
    ImportOptions.Grouping asked = reading.grouping();
    if (asked.splitValue() != null && asked.split() == null) {
      throw new UserError("--split-value needs --split, the column that has that value.");
    } else if (asked.minCells() != null && !asked.summed() && sums == null) {
      throw new UserError(
          "--min-cells needs --aggregate, the column that names each cell's sample.");
    } else if (sums == null
        && reading.sheet() == null
        && given.find(OptionCatalog.INPUT_WORKSHEET) != null) {
      throw new UserError("--input-worksheet needs --input, the workbook that has that worksheet.");
    } else if (sums == null && asked.asked()) {
      PrepareOptions preparing = ImportStep.prepareOptions(given);
      sums = Aggregator.read(values, reading, preparing.transform() == Transform.LOGCPM, workers);
      temporary.atEnd(sums.values()::close);
    }
    return sums;
  }

  private @Nullable Loaded loaded(GivenOptions given) {
    Sums read = sums(given);
    return read == null ? values : read;
  }

  /** What the files say of the samples that a study with these options would hold. */
  Annotations annotations(GivenOptions given) {
    return Importer.annotations(loaded(given), ImportStep.importOptions(given), workers);
  }

  /** Imports a study for its design. While there is room, {@link #load} need not do that again. */
  Design design(GivenOptions given) {
    Study study = load(given);
    if (BlockMatrix.roomToSpare()) {
      waiting.put(key(given), study);
    } else {
      discard(study);
    }
    return study.design();
  }

  private static List<String> key(GivenOptions given) {
    return ImportStep.OPTIONS.stream()
        .map(option -> Objects.toString(given.text(option), ""))
        .toList();
  }

  private static void discard(Study study) {
    study.close();
    Optional.ofNullable(study.origin().summed()).ifPresent(summed -> summed.counts().close());
  }

  public Study load(GivenOptions given) {
    Study ready = waiting.remove(key(given));
    if (ready != null) {
      return ready;
    }
    PrepareOptions preparing = ImportStep.prepareOptions(given);
    return Preparation.prepare(
        Importer.read(loaded(given), ImportStep.importOptions(given), workers), preparing, workers);
  }

  @Override
  public void close() {
    waiting.values().forEach(StudyInput::discard);
    temporary.close();
  }
}
