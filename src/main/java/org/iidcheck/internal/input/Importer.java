package org.iidcheck.internal.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.iidcheck.internal.input.formats.MatrixFile;
import org.iidcheck.internal.input.formats.MatrixFormats;
import org.iidcheck.internal.input.formats.Reading;
import org.iidcheck.internal.input.formats.TemporaryFiles;
import org.iidcheck.internal.input.formats.Workbook;
import org.iidcheck.internal.input.sheet.Annotations;
import org.iidcheck.internal.input.sheet.Attached;
import org.iidcheck.internal.input.sheet.Controls;
import org.iidcheck.internal.input.sheet.DesignBuilder;
import org.iidcheck.internal.input.sheet.PoolSheet;
import org.iidcheck.internal.input.sheet.Sheet;
import org.iidcheck.internal.input.sheet.SheetJoin;
import org.iidcheck.internal.input.sheet.SheetReader;
import org.iidcheck.internal.input.text.Source;
import org.iidcheck.internal.math.Indices;
import org.iidcheck.internal.study.Design;
import org.iidcheck.internal.study.Factor;
import org.iidcheck.internal.study.Limits;
import org.iidcheck.internal.study.Notes;
import org.iidcheck.internal.study.RawMatrix;
import org.iidcheck.internal.study.RawStudy;
import org.iidcheck.internal.study.ShortNames;
import org.iidcheck.internal.util.UserError;
import org.iidcheck.internal.util.Words;
import org.iidcheck.internal.util.Workers;
import org.jspecify.annotations.Nullable;

/** Reads a matrix and its sample sheet into a study. */
public final class Importer {
  private final ImportOptions options;
  private final Notes notes = new Notes();
  private final Workers workers;

  private Importer(ImportOptions options, Workers workers) {
    this.options = options;
    this.workers = workers;
  }

  public static RawStudy read(ImportOptions options, Workers workers) {
    return read(null, options, workers);
  }

  /** Without values, the options name the matrix. */
  public static RawStudy read(
      @Nullable MemoryInput values, ImportOptions options, Workers workers) {
    Importer importer = new Importer(options, workers);
    return importer.read(values, importer::assemble);
  }

  /** What the same files say of the samples that a study would hold. */
  public static Annotations annotations(
      @Nullable MemoryInput values, ImportOptions options, Workers workers) {
    Importer importer = new Importer(options, workers);
    return importer.read(
        values,
        (file, sheet) -> {
          Annotations annotations = importer.describe(file, sheet).withoutPools().annotations();
          file.matrix().close();
          return annotations;
        });
  }

  /**
   * Some of the matrix's samples, and their annotations.
   *
   * @param pools the condition of --pools that each meets
   */
  private record Described(RawMatrix matrix, Annotations annotations, Factor pools) {
    Described keep(int[] samples) {
      Annotations kept = annotations.keep(samples);
      List<String> ids =
          kept.sheets().isEmpty()
              ? Indices.pick(matrix.sampleIds(), samples)
              : kept.sheets().get(0).ids();
      return new Described(matrix.keepSamples(samples, ids), kept, pools.on(samples));
    }

    int[] samples() {
      return pools.members(Factor.UNLABELLED);
    }

    Described withoutPools() {
      return keep(samples());
    }
  }

  private <T> T read(@Nullable MemoryInput values, BiFunction<MatrixFile, @Nullable Sheet, T> use) {
    if (values != null && options.transpose()) {
      throw new UserError("transpose applies to files. Give values with one row per gene.");
    }
    try (TemporaryFiles temporary = new TemporaryFiles()) {
      Source matrix = values == null ? temporary.rereadable(options.matrix()) : options.matrix();
      Source sheetSource = options.sheet();
      sheetSource = sheetSource == null ? null : temporary.rereadable(sheetSource);
      Sheet sheet =
          sheetSource == null
              ? null
              : SheetReader.read(
                  Workbook.sheetAsText(sheetSource, options.designColumns(), temporary, notes),
                  options.designColumns(),
                  notes);
      Reading reading =
          new Reading(
              options.transpose(),
              options.columns(),
              options.geneColumn(),
              options.keepZeros(),
              options.dropColumns(),
              options.namedColumns(),
              options.decimal(),
              options.layer(),
              sheet,
              temporary,
              notes,
              workers);
      MatrixFile file =
          values == null ? MatrixFormats.read(matrix, reading) : values.toMatrixFile(workers);
      try {
        T result = use.apply(file, sheet);
        Stream.concat(
                Stream.ofNullable(values == null ? matrix : null), Stream.ofNullable(sheetSource))
            .forEach(source -> source.noteGuessedEncoding(workers.progress()));
        return result;
      } catch (RuntimeException e) {
        file.matrix().close();
        throw e;
      }
    }
  }

  private Described describe(MatrixFile file, @Nullable Sheet sheet) {
    RawMatrix matrix = file.matrix();
    requireDistinctSamples(matrix.sampleIds());
    List<Attached> sheets = new ArrayList<>();
    if (sheet != null) {
      // A sample that --drop-columns has taken out may still stand in the sheet.
      List<String> gone =
          options.dropColumns().stream()
              .filter(name -> !file.matrix().sampleIds().contains(name))
              .toList();
      sheets.add(
          new SheetJoin(sheet.without(gone), matrix)
              .attach(options.idColumn(), options.designColumns(), options.transpose(), notes));
    }
    Sheet own = file.annotations();
    if (own != null) {
      sheets.add(Attached.byPosition(own, matrix.sampleIds()));
    }
    int[] described = sheets.isEmpty() ? Indices.upTo(matrix.samples()) : sheets.get(0).described();
    int[] samples =
        Arrays.stream(described)
            .filter(
                sample -> !options.dropColumns().contains(file.matrix().sampleIds().get(sample)))
            .toArray();
    if (samples.length < described.length) {
      notes.decide(
          "Left out "
              + Words.count(described.length - samples.length, "sample")
              + " that --drop-columns names.");
    }
    Described kept =
        new Described(
                matrix,
                new Annotations(sheets),
                Factor.of("", Collections.nCopies(matrix.samples(), "")))
            .keep(samples);
    Factor pools = kept.annotations().firstMet(options.pools(), samples.length, "--pools");
    return withoutExcluded(new Described(kept.matrix(), kept.annotations(), pools));
  }

  private Described withoutExcluded(Described all) {
    List<String> ids = all.matrix().sampleIds();
    Annotations annotations = all.annotations();
    Factor excluded = annotations.firstMet(options.exclusions(), ids.size(), "--exclude");
    // Pools have empty cells by nature, so those do not exclude them.
    Factor byValue =
        annotations.firstMet(
            options.exclusions().stream()
                .filter(one -> !annotations.asksForNothing(one, "--exclude"))
                .toList(),
            ids.size(),
            "--exclude");
    int[] kept =
        Indices.where(ids.size(), i -> !(all.pools().known(i) ? byValue : excluded).known(i));
    if (kept.length == ids.size()) {
      return all;
    }
    notes.decide(
        "Left out "
            + Words.count(ids.size() - kept.length, "sample")
            + " with "
            + Words.list(options.exclusions().stream().map(Annotations::inWords).toList())
            + ": "
            + Words.list(ShortNames.of(ids, Indices.without(ids.size(), kept)))
            + ".");
    return all.keep(kept);
  }

  private RawStudy assemble(MatrixFile file, @Nullable Sheet sheet) {
    Source source = options.matrix();
    Described all = describe(file, sheet);
    Described described = all.withoutPools();
    RawMatrix matrix = described.matrix();
    List<Attached> sheets = described.annotations().sheets();
    if (matrix.samples() < 2) {
      throw source.error(
          "at least 2 samples are needed, and it has "
              + matrix.samples()
              + (matrix.samples() < all.matrix().samples()
                  ? " that are no pools. Give --pools only the injections of the pooled sample."
                  : options.exclusions().isEmpty()
                      ? ". Check that each sample is a column of numbers."
                      : " that are not excluded. Exclude fewer."));
    }
    Limits.requireRoom(source.name(), matrix.genes(), matrix.samples());
    warnOfShape(matrix, !sheets.isEmpty());
    Optional<String> controls =
        Controls.advice(described.annotations(), matrix.sampleIds(), !options.pools().isEmpty());
    controls.ifPresent(notes::warn);
    DesignBuilder builder =
        new DesignBuilder(sheets, matrix.sampleIds(), controls.orElse(null), notes);
    String sizeColumn = options.sizeFactor();
    double[] sizeFactors = sizeColumn == null ? null : builder.sizeFactors(sizeColumn);
    Design design = builder.build(options.design().withGroups(groups(sheet)), options.dateOrder());
    Source sheetSource = options.sheet();
    return new RawStudy(
        source.name(),
        sheetSource == null ? null : sheetSource.name(),
        matrix,
        design,
        file.genesRead(),
        file.missingCells(),
        file.complete(),
        file.stated(),
        sizeFactors,
        options.pools().isEmpty() ? null : pools(all, design),
        notes);
  }

  private RawStudy.@Nullable RawPools pools(Described all, Design design) {
    List<String> ids = all.matrix().sampleIds();
    PoolSheet sheet =
        new PoolSheet(all.annotations(), all.samples(), design, options.design(), notes);
    int[] pools = sheet.usable(Indices.without(ids.size(), all.samples()), ids);
    if (pools.length == 0) {
      notes.warn("No pool is left, so --pools changes nothing.");
      return null;
    }
    notes.decide(
        "Set "
            + Words.count(pools.length, "pool")
            + " apart from the samples, by "
            + Words.list(options.pools().stream().map(Annotations::inWords).toList())
            + ".");
    return new RawStudy.RawPools(
        all.keep(pools).matrix(), sheet.read(pools, all.pools(), ids, options.dateOrder()));
  }

  /** A .cls file has one column, which is the group whatever it is called. */
  private List<String> groups(@Nullable Sheet sheet) {
    boolean classes = sheet != null && sheet.byPosition() && options.design().groups().size() <= 1;
    return classes ? List.of(SheetReader.CLASS) : options.design().groups();
  }

  private void requireDistinctSamples(List<String> ids) {
    Map<String, Integer> seen = new HashMap<>();
    for (int sample = 0; sample < ids.size(); sample++) {
      Integer earlier = seen.putIfAbsent(ids.get(sample), sample);
      if (ids.get(sample).isEmpty()) {
        throw options.matrix().error("sample " + (sample + 1) + " has no name. Give it one.");
      }
      if (earlier != null) {
        throw options
            .matrix()
            .error(
                "samples "
                    + (earlier + 1)
                    + " and "
                    + (sample + 1)
                    + " are both called "
                    + Words.quote(ids.get(sample))
                    + ". Give each sample a name of its own.");
      }
    }
  }

  private void warnOfShape(RawMatrix matrix, boolean samplesConfirmed) {
    Set<String> seen = new HashSet<>(2 * matrix.genes());
    List<String> repeated =
        matrix.geneIds().stream().filter(id -> !seen.add(id)).distinct().sorted().toList();
    if (!repeated.isEmpty()) {
      notes.warn(
          "Gene ids that stand in more than one row: "
              + Words.quote(repeated)
              + ". Every row was kept.");
    }
    if (matrix.samples() > matrix.genes() && !samplesConfirmed) {
      notes.warn(
          "There are more samples ("
              + Words.count(matrix.samples())
              + ") than genes ("
              + Words.count(matrix.genes())
              + "). If the rows are the samples, add --transpose.");
    }
  }
}
