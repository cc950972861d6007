package org.iidcheck.internal.input;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.iidcheck.internal.input.formats.MatrixFile;
import org.iidcheck.internal.input.formats.MissingCodes;
import org.iidcheck.internal.input.formats.StrayColumns;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.Assumptions;
import org.iidcheck.internal.input.sheet.Controls;
import org.iidcheck.internal.input.sheet.DesignBuilder;
import org.iidcheck.internal.input.sheet.DesignColumns;
import org.iidcheck.internal.input.sheet.PoolSheet;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetReader;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.Summed;
import org.iidcheck.internal.study.Unsummed;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Reads a matrix and its sample sheet into a study. */
public record Importer(
    ImportOptions options,
    MatrixFile file,
    @Nullable Sheet sheet,
    @Nullable String sheetName,
    Sums.@Nullable Part part,
    Notes notes,
    Workers workers) {
  /** Without values, the options name the matrix. */
  public static RawStudy read(@Nullable Loaded values, ImportOptions options, Workers workers) {
    return read(values, options, workers, Importer::assemble);
  }

  /** What the same files say of the samples that a study would hold. */
  public static Annotations annotations(
      @Nullable Loaded values, ImportOptions options, Workers workers) {
    return read(
        values,
        options,
        workers,
        importer -> {
          Annotations annotations =
              Roster.of(importer.file, importer.sheet, importer.options, importer.notes)
                  .withoutPools()
                  .annotations();
          importer.file.matrix().close();
          return annotations;
        });
  }

  private static <T> T read(
      @Nullable Loaded values, ImportOptions options, Workers workers, Function<Importer, T> use) {
    Notes notes = new Notes();
    if (values instanceof Sums sums) {
      Sums.Part part = sums.part(options.grouping(), notes, workers);
      return new Importer(
              options.after(sums), part.file(), null, sums.sheetName(), part, notes, workers)
          .apply(use);
    }
    return StudyFiles.read(
        (MemoryInput) values,
        options,
        notes,
        workers,
        files ->
            new Importer(
                    options,
                    files.matrix(),
                    files.sheet(),
                    options.sheetName(),
                    null,
                    notes,
                    workers)
                .apply(use));
  }

  private <T> T apply(Function<Importer, T> use) {
    try {
      Roster rows = Roster.of(file, sheet, options, new Notes()).withoutPools();
      ImportOptions all =
          Controls.beyondDoubt(
                  rows.annotations(),
                  rows.ids(),
                  options.design().withGroups(groups()),
                  !options.pools().isEmpty())
              // Without a question, only a sheet that the user gave says which rows are samples.
              .filter(
                  found ->
                      !groups().isEmpty()
                          || (sheetName != null
                              && new Annotations(rows.annotations().sheets().subList(0, 1))
                                  .has(found.column())))
              .map(options::with)
              .orElse(options);
      return use.apply(new Importer(all, file, sheet, sheetName, part, notes, workers));
    } catch (RuntimeException e) {
      file.matrix().close();
      throw e;
    }
  }

  private RawStudy assemble() {
    RawMatrix read = file.matrix();
    long missing = MissingCodes.blank(read, options.file().missingCodes(), notes, workers);
    Roster listed = Roster.of(file, sheet, options, notes);
    Roster all =
        file.guessed()
            ? listed.keep(StrayColumns.keep(options.matrix(), listed.of(read), notes))
            : listed;
    Roster roster = all.withoutPools();
    RawMatrix matrix = roster.of(file.matrix());
    if (matrix.samples() < 2) {
      throw options
          .matrix()
          .error(
              "at least 2 samples are needed, and it has {}{}",
              matrix.samples(),
              matrix.samples() < all.columns().length
                  ? " that are no pools. Give --pools only the injections of the pooled sample."
                  : options.exclusions().isEmpty()
                      ? ". Check that each sample is a column of numbers."
                      : " that are not excluded. Exclude fewer.");
    }
    Summed summed = part == null ? null : part.summed(roster.columns(), workers);
    // A column of the cells' own names sums nothing.
    Unsummed cells =
        summed == null || !summed.ofCells()
            ? new SingleCells(matrix, roster.annotations(), options.design())
                .find(notes, workers.progress())
            : null;
    try {
      return study(all, matrix, missing, summed, cells);
    } catch (UserError e) {
      throw cells == null ? e : e.adding(cells.warning());
    }
  }

  private RawStudy study(
      Roster all,
      RawMatrix matrix,
      long missing,
      @Nullable Summed summed,
      @Nullable Unsummed cells) {
    String name = options.matrix().name();
    Annotations annotations = all.withoutPools().annotations();
    Limits.requireRoom(name, matrix.genes(), matrix.samples());
    warnOfShape(matrix, !annotations.sheets().isEmpty());
    Optional<String> controls =
        Controls.advice(annotations, matrix.sampleIds(), !options.pools().isEmpty());
    controls.ifPresent(notes::warn);
    DesignBuilder builder =
        new DesignBuilder(annotations.sheets(), matrix.sampleIds(), controls.orElse(null), notes);
    String sizeColumn = options.sizeFactor();
    double[] sizeFactors = sizeColumn == null ? null : builder.sizeFactors(sizeColumn);
    DesignColumns columns =
        Assumptions.of(
            annotations, options.design().withGroups(groups()), options.dateOrder(), notes);
    Design design = builder.build(columns, options.dateOrder());
    return new RawStudy(
        name,
        sheetName,
        matrix,
        design,
        file.genesRead(),
        missing,
        file.stated(),
        sizeFactors,
        options.pools().isEmpty() ? null : pools(all, design, columns),
        summed,
        cells,
        notes);
  }

  private RawStudy.@Nullable RawPools pools(Roster all, Design design, DesignColumns columns) {
    List<String> ids = all.ids();
    PoolSheet poolSheet = new PoolSheet(all.annotations(), all.samples(), design, columns, notes);
    int[] pools = poolSheet.usable(Indices.without(ids.size(), all.samples()), ids);
    if (pools.length == 0) {
      notes.warn("No pool is left, so --pools changes nothing.");
      return null;
    }
    notes.decide(
        "Set {} apart from the samples, by {}.",
        Words.count(pools.length, "pool"),
        Words.list(options.pools().stream().map(Annotations::inWords).toList()));
    return new RawStudy.RawPools(
        all.keep(pools).of(file.matrix()),
        poolSheet.read(pools, all.pools(), ids, options.dateOrder()));
  }

  /** A .cls file has one column, which is the group whatever it is called. */
  private List<String> groups() {
    boolean classes = sheet != null && sheet.byPosition() && options.design().groups().size() <= 1;
    return classes ? List.of(SheetReader.CLASS) : options.design().groups();
  }

  private void warnOfShape(RawMatrix matrix, boolean samplesConfirmed) {
    Set<String> seen = new HashSet<>(2 * matrix.genes());
    List<String> repeated =
        matrix.geneIds().stream().filter(id -> !seen.add(id)).distinct().sorted().toList();
    if (!repeated.isEmpty()) {
      notes.warn("Gene ids that stand in more than one row: '{}'. Every row was kept.", repeated);
    }
    if (matrix.samples() > matrix.genes() && !samplesConfirmed) {
      notes.warn(
          "There are more samples ({}) than genes ({}). If the rows are the samples, add"
              + " --transpose.",
          Words.count(matrix.samples()),
          Words.count(matrix.genes()));
    }
  }
}
