package org.iidcheck.internal.steps;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.iidcheck.internal.input.ImportOptions;
import org.iidcheck.internal.input.MemoryInput;
import org.iidcheck.internal.input.formats.FileOptions;
import org.iidcheck.internal.input.sheet.DesignColumns;
import org.iidcheck.internal.input.text.NumberParser;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.options.GivenOptions;
import org.iidcheck.internal.options.Option;
import org.iidcheck.internal.options.OptionCatalog;
import org.iidcheck.internal.prepare.PrepareOptions;
import org.iidcheck.internal.prepare.Zero;
import org.iidcheck.internal.store.FileKind;
import org.iidcheck.internal.study.Study;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** From the user's files to study.h5. */
public final class ImportStep extends Step<Study> {
  public static final FileKind<Study> OUTPUT = new FileKind<>("study", "import", Study.class);

  /** The only options of the study that do not shape its file. */
  static final List<Option<?>> QUESTION =
      List.of(OptionCatalog.CONTRASTS, OptionCatalog.CONTRASTS_NAME, OptionCatalog.CONTRAST);

  public static final List<Option<?>> OPTIONS =
      OptionCatalog.all().stream()
          .filter(
              option ->
                  Set.of(Option.Section.STUDY, Option.Section.READING).contains(option.section()))
          .filter(option -> !QUESTION.contains(option))
          .toList();

  ImportStep() {
    super(
        OUTPUT,
        List.of(),
        OPTIONS,
        null,
        new About(
            "Reads a matrix and its sample sheet, and prepares the values.",
            "It prints each decision it takes.",
            "--matrix counts.tsv --input samples.csv --group condition --out study.h5"));
  }

  @Override
  Study compute(StepContext context) {
    return load(context.options(), null, context.workers());
  }

  /** Reads and prepares the study that the options name, or else the values in memory. */
  public static Study load(GivenOptions given, @Nullable MemoryInput values, Workers workers) {
    try (StudyInput input = new StudyInput(given, values, workers)) {
      return input.load(input.options());
    }
  }

  static PrepareOptions prepareOptions(GivenOptions given) {
    return new PrepareOptions(
        given.get(OptionCatalog.TRANSFORM),
        given.get(OptionCatalog.MAX_MISSING),
        given.find(OptionCatalog.COFACTOR),
        given.find(OptionCatalog.ZERO),
        given.get(OptionCatalog.NORMALIZE));
  }

  static ImportOptions importOptions(GivenOptions given) {
    boolean unordered = given.list(OptionCatalog.ORDER).equals(List.of("none"));
    return new ImportOptions(
        source(given, OptionCatalog.MATRIX, OptionCatalog.MATRIX_NAME, OptionCatalog.WORKSHEET)
            .missing(given.list(OptionCatalog.MISSING)),
        given.find(OptionCatalog.INPUT) == null
            ? null
            : source(
                given,
                OptionCatalog.INPUT,
                OptionCatalog.INPUT_NAME,
                OptionCatalog.INPUT_WORKSHEET),
        new DesignColumns(
            given.list(OptionCatalog.GROUP),
            given.list(OptionCatalog.ADJUST),
            given.list(OptionCatalog.COVARIATE),
            given.find(OptionCatalog.SUBJECT),
            unordered ? List.of() : given.list(OptionCatalog.ORDER),
            given.list(OptionCatalog.BATCH),
            unordered,
            given.list(OptionCatalog.IGNORE),
            List.of()),
        given.find(OptionCatalog.SIZE_FACTOR),
        given.list(OptionCatalog.EXCLUDE),
        given.list(OptionCatalog.POOLS),
        new FileOptions(
            given.on(OptionCatalog.TRANSPOSE),
            given.find(OptionCatalog.COLUMNS),
            given.find(OptionCatalog.GENE_COLUMN),
            given.find(OptionCatalog.DECIMAL),
            given.find(OptionCatalog.LAYER),
            given.list(OptionCatalog.DROP_COLUMNS),
            given.list(OptionCatalog.MISSING).stream()
                .filter(NumberParser::isNumber)
                .map(new NumberParser(null)::parse)
                .toList(),
            given.find(OptionCatalog.ZERO) == Zero.VALUE),
        given.find(OptionCatalog.ID_COLUMN),
        given.find(OptionCatalog.DATE_ORDER),
        new ImportOptions.Grouping(
            given.list(OptionCatalog.AGGREGATE),
            given.find(OptionCatalog.SPLIT),
            given.find(OptionCatalog.SPLIT_VALUE),
            given.find(OptionCatalog.MIN_CELLS)));
  }

  private static Source source(
      GivenOptions given, Option<Path> file, Option<String> name, Option<String> worksheet) {
    Path path = given.get(file);
    String shown = Objects.requireNonNullElse(given.find(name), given.text(file));
    return new Source(
        path, shown, given.find(OptionCatalog.ENCODING), given.find(worksheet), worksheet.flag());
  }
}
