package org.iidcheck.internal.input;

import java.util.HashSet;
import java.util.List;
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
    return read(values, options, workers, Importer::describe);
  }

  private static <T> T read(
      @Nullable Loaded values, ImportOptions options, Workers workers, Function<Importer, T> use) {
    Notes notes = new Notes();
    if (values instanceof Sums sums) {
      Sums.Part part = sums.part(options.grouping(), notes, workers);
      return new Importer(options.after(sums), part.file(), null, part, notes, workers).apply(use);
    }
    Function<StudyFiles, Importer> importer =
        files -> new Importer(options, files.matrix(), files.sheet(), null, notes, workers);
    return StudyFiles.read(
        (MemoryInput) values, options, notes, workers, files -> importer.apply(files).apply(use));
  }

  private <T> T apply(Function<Importer, T> use) {
    try {
      return use.apply(this);
    } catch (RuntimeException e) {
      file.matrix().close();
      throw e;
    }
  }

  /** This needs only the names, so the values go first. */
  private Annotations describe() {
    file.matrix().close();
    Roster listed = Roster.listed(file, sheet, options, notes);
    return listed.chosen(withControls(listed), notes).withoutPools().annotations();
  }

  /** The options, with those that set apart any rows that are surely pools or blanks. */
  private ImportOptions withControls(Roster listed) {
    Annotations rows = listed.chosen(options, new Notes()).withoutPools().annotations();
    return Controls.beyondDoubt(rows, named(), !options.pools().isEmpty())
        // Without a question, only a sheet that the user gave says which rows are samples.
        .filter(
            found ->
                !named().groups().isEmpty()
                    || (options.sheet() != null && rows.tables().get(0).find(found.name()) >= 0))
        .map(options::with)
        .orElse(options);
  }

  private RawStudy assemble() {
    long missing = MissingCodes.blank(file.matrix(), options.file().missingCodes(), notes, workers);
    Roster listed = Roster.listed(file, sheet, options, notes);
    ImportOptions settled = withControls(listed);
    Roster all = listed.chosen(settled, notes);
    if (file.guessed()) {
      all = all.keep(StrayColumns.keep(options.matrix(), all.of(file.matrix()), notes));
    }
    return new Importer(settled, file, sheet, part, notes, workers).study(all, missing);
  }

  /** Of the samples and pools that are left. */
  private RawStudy study(Roster all, long missing) {
    Roster roster = all.withoutPools();
    RawMatrix matrix = roster.of(file.matrix());
    if (matrix.samples() < 2) {
      throw options.error(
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
    boolean ofCells = summed != null && summed.ofCells();
    SingleCells look = new SingleCells(matrix, roster.annotations(), options.design());
    Unsummed cells = ofCells ? null : look.find(notes, workers.progress());
    try {
      Limits.requireRoom(options.matrix().name(), matrix.genes(), matrix.samples());
      Annotations annotations = roster.annotations();
      warnOfShape(matrix, !annotations.sheets().isEmpty());
      String controls = Controls.advice(annotations, !options.pools().isEmpty(), notes);
      DesignBuilder builder = new DesignBuilder(annotations, controls, notes);
      String sizeColumn = options.sizeFactor();
      double[] sizeFactors = sizeColumn == null ? null : builder.sizeFactors(sizeColumn);
      DesignColumns columns = Assumptions.of(annotations, named(), options.dateOrder(), notes);
      Design design = builder.build(columns, options.dateOrder());
      return new RawStudy(
          options.matrix().name(),
          options.sheetName(),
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
    } catch (UserError e) {
      throw cells == null ? e : e.adding(cells.warning());
    }
  }

  private RawStudy.@Nullable RawPools pools(Roster all, Design design, DesignColumns columns) {
    PoolSheet poolSheet = new PoolSheet(all.annotations(), all.pools(), design, columns.order());
    int[] pools = poolSheet.usable(notes);
    if (pools.length == 0) {
      notes.warn("No pool is left, so --pools changes nothing.");
      return null;
    }
    String marks = Annotations.inWords(options.pools());
    notes.decide("Set {} apart from the samples, by {}.", Words.count(pools.length, "pool"), marks);
    return new RawStudy.RawPools(
        all.keep(pools).of(file.matrix()), poolSheet.read(pools, options.dateOrder()));
  }

  /** A .cls file has one column, which is the group whatever it is called. */
  private DesignColumns named() {
    DesignColumns given = options.design();
    boolean classes = sheet != null && sheet.byPosition() && given.groups().size() <= 1;
    return classes ? given.withGroups(List.of(SheetReader.CLASS)) : given;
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
